"""Alan, Browning and Ejrnæs: heterogeneity in income and preferences."""

from incomerisk.study import Study

STUDY = Study(
    title="Alan, Browning and Ejrnæs (2017)",
    question="How much do households differ in their income processes and their preferences, "
    "and do the two go together? Each household has parameters of its own; "
    "the verdicts below are on their medians.",
    headline="abe_table_2",
    judged_by="abe_table_2.p50",
    family_waves=range(1968, 2010),
    exhibits=(
        *("sample", "population", "fit", "tests", "minima", "specifications"),
        *("figures", "monte_carlo", "checks", "own_panel"),
    ),
)
