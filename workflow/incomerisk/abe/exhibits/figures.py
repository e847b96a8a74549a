"""The estimated distributions, drawn. The paper has no figures."""

import numpy as np

from incomerisk.abe.exhibits.labels import MEANINGS, SYMBOLS
from incomerisk.abe.exhibits.notes import (
    flag_warning,
    marked,
    rivals,
    sample_notes,
    sample_warnings,
)
from incomerisk.abe.model.statistics import PERCENT, PERCENTILES, RIVAL
from incomerisk.abe.records import Estimate
from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.study import exhibit

DRAWN = ("alpha", "rho", "theta", "nu", "delta", "gamma", "lambda", "exposure", "kappa")
RANGES: dict[str, tuple[float, float]] = {
    "alpha": (-np.inf, np.inf),
    "rho": (0, 1),
    "theta": (-1, 1),
    "delta": (0, 10),
}
RANGES |= {"gamma": (0.5, 15), "kappa": (0, 1)}  # the others are positive


@exhibit("abe_figure_distribution", "Heterogeneity in income and preference parameters")
def distribution_figure(estimated: Estimate) -> Figure:
    """Each parameter's quantile function, with a pointwise 95% band."""
    titles, panels = marked(MEANINGS, estimated), []
    for name in DRAWN:
        value, error = (
            PERCENT.get(name, 1.0)
            * np.array([estimated[part][f"{name}/p{p}"] for p in PERCENTILES])
            for part in ("population", "population_errors")
        )
        low, high = np.clip(value + np.outer([-1.96, 1.96], error), *RANGES.get(name, (0, np.inf)))
        series = [Series("Estimate", PERCENTILES, value, low=low, high=high, color=0)]
        if len(others := rivals(estimated)) > 1:
            found = [[m["population"][f"{name}/p{p}"] for p in PERCENTILES] for m in others]
            series += [
                Series("Range over rival minima", PERCENTILES, edge, "dashed", color="gray")
                for edge in PERCENT.get(name, 1.0) * np.quantile(found, [0, 1], axis=0)
            ]
        title = titles[name][0].upper() + titles[name][1:]
        panels.append(Panel(title, "Percentile", SYMBOLS[name], series))
    note = (
        "Percentiles across households, with pointwise 95% bands by the delta method, cut to each "
        "parameter's range. The bands take what is on a bound as known. "
        f"Rival minima have an objective within {RIVAL:g} of the lowest."
    )
    warnings = [*sample_warnings(estimated), *flag_warning(estimated, DRAWN)]
    return Figure(panels, [note, *sample_notes(estimated)], columns=3, warnings=warnings)
