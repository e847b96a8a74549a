"""The model's profiles beside the data's."""

from collections.abc import Mapping, Sequence

import numpy as np

from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.kaplan.exhibits.profiles import EXPERIENCE, TITLES, method_note, shown, survey_of
from incomerisk.kaplan.exhibits.wording import estimate_warnings, parameter_values, sample_notes
from incomerisk.kaplan.records import Careers, Estimate, Sample, Solved, Surveys
from incomerisk.study import exhibit

FITTED = ("var_c", "var_y", "var_h", "cov_wh", "cov_cw", "cov_ch")
WEALTH = ("gini_k", "gini_k_all", "no_k", "cov_kw", "cov_kh")


def _beside_data(surveys: Surveys, models: Mapping[str, Solved], moment: str) -> Panel:
    """Data and models; second moments are centred on the levels of experience that are matched."""
    survey = survey_of(moment)
    x, y, band = shown(surveys[survey], moment)
    first, centred = surveys[survey]["experience"][0], moment.startswith(("var", "cov"))
    matched = np.isin(x - first, next(iter(models.values()))["ages"][survey])
    centre = y[matched].mean() if centred and matched.any() else 0.0
    low, high = band - centre
    series = [Series("Data", x, y - centre, "connected", low, high, "gray")]
    for place, (label, model) in enumerate(models.items()):
        profile = np.array(model["profiles"][moment])
        if centred and matched.any():
            profile -= profile[x[matched] - first].mean()
        kind = "dashed" if place else "line"
        series.append(Series(label, first + np.arange(len(profile)), profile, kind, color=place))
    return Panel(TITLES[moment], EXPERIENCE, "Deviation from mean" if centred else "", series)


def fit_figure(
    models: Mapping[str, Solved],
    moments: Sequence[str],
    estimate: Estimate,
    surveys: Surveys,
    samples: list[Sample],
) -> Figure:
    """The notes give the first model's parameters, and the warnings of the `estimate` behind it."""
    label, first = next(iter(models.items()))
    notes = [
        f"{label}: {parameter_values(first['estimates'])}.",
        method_note(surveys),
        *sample_notes(*samples),
    ]
    panels = [_beside_data(surveys, models, moment) for moment in moments]
    return Figure(panels, notes, columns=2, warnings=estimate_warnings(estimate))


@exhibit("kaplan_figure_6", "Figure 6: Fit of the benchmark model")
def benchmark_fit(benchmark: Estimate, surveys: Surveys, samples: list[Sample]) -> Figure:
    return fit_figure({"Model": benchmark}, FITTED, benchmark, surveys, samples)


@exhibit(
    "kaplan_figure_7",
    "Figure 7: Fit of the benchmark model to wealth",
    model="experiments.estimated",
)
def wealth_fit(
    model: Careers, benchmark: Estimate, surveys: Surveys, samples: list[Sample]
) -> Figure:
    return fit_figure({"Model": model}, WEALTH, benchmark, surveys, samples)
