"""The fit of each robustness exercise, with the benchmark beside it."""

from typing import TypedDict

from incomerisk.exhibits.figure import Figure
from incomerisk.kaplan.exhibits.fit import FITTED, fit_figure
from incomerisk.kaplan.records import Estimate, Sample, Solved, Surveys
from incomerisk.study import exhibit


class Exercise(TypedDict):
    """A column of Table 3 is its own `estimate`; an experiment rests on the benchmark's."""

    label: str
    model: Solved
    estimate: Estimate


@exhibit("kaplan_figure_9", "Figure 9: Fit with diagonal weights", case="cases.diagonal_weights")
@exhibit(
    "kaplan_figure_10", "Figure 10: Fit with the natural borrowing limit", case="cases.borrowing"
)
@exhibit(
    "kaplan_figure_11", "Figure 11: Fit with high risk aversion", case="cases.high_risk_aversion"
)
@exhibit(
    "kaplan_figure_12", "Figure 12: Fit with high initial wealth", case="cases.high_initial_wealth"
)
@exhibit(
    "kaplan_figure_13",
    "Figure 13: Fit without age effects in the transitory variance",
    case="cases.no_age_effects",
)
@exhibit(
    "kaplan_figure_14", "Figure 14: Fit with Cobb-Douglas preferences", case="cases.cobb_douglas"
)
def robustness(
    case: Exercise, benchmark: Estimate, surveys: Surveys, samples: list[Sample]
) -> Figure:
    models = {case["label"]: case["model"], "Benchmark": benchmark}
    return fit_figure(models, FITTED, case["estimate"], surveys, samples)
