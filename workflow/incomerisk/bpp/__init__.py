"""Blundell, Pistaferri and Preston: consumption inequality and partial insurance."""

from incomerisk.study import Study

STUDY = Study(
    title="Blundell, Pistaferri and Preston (2008)",
    question="How much of a permanent and of a transitory income shock reaches consumption? "
    "Covariances of income growth and consumption growth tell, with no model of choice.",
    headline="bpp_table_7",
    judged_by="bpp_table_6",
    exhibits=("samples", "inequality", "covariances", "estimates", "own_panel"),
    family_waves=range(1979, 1994),
    ce_years=range(1980, 1993),
)
