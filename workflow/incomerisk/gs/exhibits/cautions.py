"""What a reader must know before trusting an estimate, for every exhibit that rests on one."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from incomerisk.exhibits.figure import Figure
from incomerisk.exhibits.table import Table
from incomerisk.gs.exhibits import labels
from incomerisk.gs.model.checks import NOT_NEGATIVE, SHARE
from incomerisk.gs.model.parameters import RANGES
from incomerisk.gs.records import Estimate


def usable_errors(estimate: Estimate) -> dict[str, float]:
    """Standard errors, with NaN on a bound or along a flat direction, where they mean nothing."""
    void = {*estimate["on_bound"], *estimate["unidentified"]}
    return {name: np.nan if name in void else se for name, se in estimate["errors"].items()}


def interval(name: str, value: ArrayLike, se: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    """±1.96 standard errors, cut at the ends of the parameter's range."""
    low, high = (RANGES | {"lambda": SHARE, "rho": SHARE}).get(name, NOT_NEGATIVE)
    reach = 1.96 * np.asarray(se, float)
    return np.maximum(np.subtract(value, reach), low), np.minimum(np.add(value, reach), high)


def variance_warnings(estimate: Estimate) -> list[str]:
    """A clause for each variance that an estimate misses, and one if its ceiling holds it."""
    found = [
        f"the fitted variance of log {name}, {fit['model']:.3f}, "
        f"misses the data's {fit['data']:.3f}"
        for name, fit in estimate.get("variances", {}).items()
        if fit["misses"]
    ]
    if estimate.get("at_variance_ceiling"):
        found.append("the estimate is held by the ceiling on the variance of income")
    return found


def warnings_of(estimate: Estimate) -> list[str]:
    """What a reader must know before trusting a column."""
    found = []
    if estimate["on_bound"]:
        found.append(
            f"{labels.symbols(estimate['on_bound'])} on a bound of the search, and the other "
            "standard errors are conditional on that"
        )
    if estimate["unidentified"]:
        found.append(f"{labels.symbols(estimate['unidentified'])} not identified")
    if "search" in estimate and not estimate["search"]["converged"]:
        found.append("the best search did not converge")
    return found + variance_warnings(estimate)


def column_warnings(estimates: Mapping[str, Estimate]) -> list[str]:
    """A sentence for each column, by its heading, that has something to warn of."""
    found = {heading: warnings_of(estimate) for heading, estimate in estimates.items()}
    return [f"{heading}: {'; '.join(own)}." for heading, own in found.items() if own]


def brief_warnings(estimates: Mapping[str, Estimate]) -> list[str]:
    """For a table of many columns: a sentence for each kind of warning that they tend to share."""
    found = []
    if any(estimate["on_bound"] for estimate in estimates.values()):
        found.append("Standard errors are conditional on any parameter that is on a bound.")
    for name in ("income", "consumption", "income growth"):
        missed = [
            f"{heading} ({fit['model']:.3f} for {fit['data']:.3f})"
            for heading, estimate in estimates.items()
            if (fit := estimate.get("variances", {}).get(name)) and fit["misses"]
        ]
        if missed:
            found.append(
                f"The fitted variance of log {name} misses the data's in: {'; '.join(missed)}."
            )
    unsaid: dict[str, Estimate] = {
        heading: {**own, "on_bound": [], "variances": {}} for heading, own in estimates.items()
    }
    return found + column_warnings(unsaid)


def _misfit(estimate: Estimate) -> list[str]:
    found = variance_warnings(estimate)
    return [f"At the benchmark estimate {'; '.join(found)}."] if found else []


def resting_on(estimate: Estimate, table: Table, columns: Collection[str] | None = None) -> Table:
    """`table` with the cautions of the estimate behind `columns`, by default all of them."""
    stand_in = estimate.get("stand_in")
    marked = (table.cells["column"] if columns is None else columns) if stand_in else ()
    return replace(
        table,
        warnings=[*table.warnings, *_misfit(estimate)],
        stand_ins=dict.fromkeys(marked, str(stand_in)),
    )


def drawn_at(estimate: Estimate, figure: Figure) -> Figure:
    """`figure` with the cautions of the estimate behind it."""
    return replace(
        figure,
        notes=[*figure.notes, estimate.get("stand_in") or ""],
        warnings=[*figure.warnings, *_misfit(estimate)],
    )
