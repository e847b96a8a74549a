"""The estimated distributions, drawn. The paper has no figures."""

import numpy as np

from incomerisk.abe.exhibits.labels import MEANINGS, SYMBOLS
from incomerisk.abe.exhibits.notes import flag_note, marked, sample_notes
from incomerisk.abe.model.statistics import PERCENT, PERCENTILES
from incomerisk.abe.records import Estimate
from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.study import exhibit

DRAWN = ("alpha", "rho", "theta", "nu", "delta", "gamma", "lambda", "exposure", "kappa")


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
        curve = Series("", PERCENTILES, value, low=value - 1.96 * error, high=value + 1.96 * error)
        panels.append(Panel(titles[name], "Percentile", SYMBOLS[name], [curve]))
    note = "Percentiles across households, with pointwise 95% bands by the delta method."
    return Figure(panels, [note, *flag_note(estimated), *sample_notes(estimated)], columns=3)
