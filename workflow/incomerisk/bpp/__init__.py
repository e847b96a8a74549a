"""Blundell, Pistaferri and Preston: consumption inequality and partial insurance."""

from incomerisk.study import Study

STUDY = Study(
    title="Blundell, Pistaferri and Preston (2008)",
    exhibits=("samples", "inequality", "covariances", "estimates", "own_panel"),
    family_waves=range(1979, 1994),
    ce_years=range(1980, 1993),
)
