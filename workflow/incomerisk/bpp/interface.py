"""The estimator of partial insurance on a data frame."""

import warnings
from dataclasses import dataclass
from typing import Literal

import pandas as pd

from incomerisk.bpp.data.own_panel import MIN_CELL
from incomerisk.bpp.estimation.columns import estimate_panel
from incomerisk.bpp.exhibits.columns import caveat, held_at_zero
from incomerisk.bpp.exhibits.own_panel import panel_notes, panel_warnings
from incomerisk.bpp.settings import Method
from incomerisk.errors import InputError
from incomerisk.inference.minimum_distance import WEIGHTS
from incomerisk.samples.clean_panel import clean_panel


@dataclass(frozen=True)
class InsuranceEstimate:
    """`table` has `value` and `se` for each parameter, under the row names of `panel_bpp`.

    A parameter that is `held` has the value zero and no standard error. `statistics` has the test
    of fit and the counts; `notes` say which rows were used, and what is held or tied.
    """

    table: pd.DataFrame
    held: list[str]
    statistics: dict[str, float]
    notes: list[str]


def estimate_bpp(
    panel: pd.DataFrame,
    *,
    time_aggregation: bool = False,
    moving_average: bool | None = None,
    weights: Literal["equal", "diagonal", "optimal"] = "diagonal",
    break_year: int | None = None,
    min_cell: int = MIN_CELL,
    seed: int = 1,
) -> InsuranceEstimate:
    """Estimate φ, ψ, θ and the yearly variances of shocks by minimum distance.

    `panel` has a row per household and year, at any spacing, with `id`, `year`, `age`,
    `log_income` and, for more than the income process, `log_consumption`. The logs are used as
    they are, so take the effects of year and age out first.

    With `time_aggregation` shocks arrive through the year (Crawley, 2020). `moving_average` says
    whether θ is estimated where the spacing allows; by default it is, unless time is aggregated.
    From `break_year` on, φ and ψ take second values. Growth between two years is used if
    `min_cell` households have it. `seed` draws the p-value of the test of fit.

    A panel that identifies nothing raises `InputError`. Mean growth that would pass for shocks, or
    a negative variance, raises a warning.
    """
    if weights not in WEIGHTS:
        raise InputError(f"weights: {weights!r} is not one of {', '.join(WEIGHTS)}")
    settings = Method(
        min_cell=min_cell,
        weights=weights,
        break_year=break_year,
        test_break=None,
        time_aggregation=time_aggregation,
        moving_average=moving_average,
    )
    fit = estimate_panel(clean_panel(panel), settings, seed=seed)
    for warning in filter(None, [caveat("All households", fit), *panel_warnings(fit)]):
        warnings.warn(warning, stacklevel=2)
    held = held_at_zero(fit)
    table = pd.DataFrame.from_dict(fit["estimates"] | held, "index", columns=["value", "se"])
    return InsuranceEstimate(table, list(held), fit["statistics"], panel_notes(fit))
