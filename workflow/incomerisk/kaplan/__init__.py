"""Kaplan: inequality in wages, hours and consumption over the life cycle."""

from incomerisk.study import Study

STUDY = Study(
    title="Kaplan (2007)",
    question="Can a life-cycle model with wage risk explain how inequality in consumption and "
    "hours grows with age, and how much of it is set at entry?",
    headline="kaplan_table_3",
    exhibits=(
        "selection",
        "profiles",
        "wages",
        "estimates",
        "diagnostics",
        "fit",
        "decomposition",
        "robustness",
    ),
    family_waves=range(1968, 1998),
    wealth_waves=(1984, 1989, 1994),
    ce_years=range(1980, 1998),
)
