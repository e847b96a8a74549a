"""Guvenen and Smith: income risk and partial insurance inferred from choices."""

from incomerisk.study import Study

STUDY = Study(
    title="Guvenen and Smith (2014)",
    question="How much of the growth of income do households foresee, and how much of a "
    "surprise is insured? Consumption choices reveal both, through a life-cycle model.",
    headline="gs_table_1",
    exhibits=(
        *("estimates", "readings", "experiments", "robustness", "inference", "fit", "figures"),
        *(
            "draft",
            "samples",
            "imputation",
            "model_outputs",
            "draft_imputation",
            "linear_quadratic",
        ),
    ),
    family_waves=range(1968, 1994),
    wealth_waves=(1984, 1989),
    ce_years=range(1980, 1993),
    early_ce=True,
)
