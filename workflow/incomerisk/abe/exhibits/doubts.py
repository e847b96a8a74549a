"""Which percentiles and correlations are held, on a bound, or left open by rival minima."""

from collections.abc import Sequence

import numpy as np

from incomerisk.abe.exhibits import labels
from incomerisk.abe.exhibits.notes import MARKS, resting_on, rivals
from incomerisk.abe.model.households import MAX_INDEX, logistic
from incomerisk.abe.model.parameters import HOUSEHOLD, LOADINGS, LOCATIONS, indices_of
from incomerisk.abe.model.statistics import DECILES, PERCENT, RIVAL
from incomerisk.abe.records import Estimate
from incomerisk.exhibits.table import Mark

Pairs = Sequence[tuple[str, str]]
CAPPED_RHO = logistic(np.array(MAX_INDEX - 0.1))


def factors_of(name: str, estimated: Estimate) -> set[int]:
    """The factors that make a reported quantity differ across households."""
    values = estimated["settings"]["parameters"]["fixed"] | estimated["fit"]["values"]
    return {indices_of(n)[1] for n in LOADINGS if n in values and name in resting_on(n)}


def zero_by_assumption(estimated: Estimate, row: str, column: str) -> bool:
    """Whether this is a correlation of two quantities that share no factor."""
    return column not in DECILES and not factors_of(row, estimated) & factors_of(column, estimated)


def disputed(estimated: Estimate, row: str, column: str) -> bool:
    """Whether a rival minimum puts the cell, or its row's median, outside its 95% interval."""
    keys = {f"{row}/{column}", f"{row}/p50"} if column in DECILES else {f"{row}/{column}"}
    return bool(keys & set(estimated["contested"])) and not zero_by_assumption(
        estimated, row, column
    )


def scaled(row: str, column: str, value: float) -> float:
    return value * (PERCENT.get(row, 1.0) if column in DECILES else 1.0)


def own_mark(estimated: Estimate, row: str, column: str) -> Mark | None:
    """The mark that a percentile takes from the parameters that set it.

    A median is set by its location alone, and the other percentiles by the loadings too.
    """
    if row in ("rho", "tau") and estimated["population"][f"rho/{column}"] > CAPPED_RHO:
        return "bound"
    if row not in HOUSEHOLD:
        return None
    place, free, flags = HOUSEHOLD.index(row), estimated["fit"]["values"], estimated["flags"]
    location = LOCATIONS[place]
    spread = [n for n in LOADINGS if n in free and indices_of(n)[0] == place and column != "p50"]
    if location in flags:
        return MARKS[flags[location]]
    if spread and all(name in flags for name in spread):
        return MARKS[flags[spread[0]]]
    return "held" if location not in free and not spread else None


def cell_marks(estimated: Estimate, pairs: Pairs) -> dict[tuple[str, str], Mark]:
    """A cell that a rival minimum puts outside its 95% interval counts as not identified."""
    marks: dict[tuple[str, str], Mark] = {}
    for row, column in pairs:
        if mark := own_mark(estimated, row, column) if column in DECILES else None:
            marks[row, column] = mark
        elif disputed(estimated, row, column):
            marks[row, column] = "unidentified"
    return marks


def rival_range(estimated: Estimate, row: str, column: str) -> tuple[float, float]:
    key = f"{row}/{column}"
    found = [scaled(row, column, m["population"].get(key, 0.0)) for m in rivals(estimated)]
    return min(found), max(found)


def undecided(estimated: Estimate, pairs: Pairs) -> list[str]:
    """A warning with the range over rival minima of each median or correlation that they leave
    open: a median that they move by over a standard error or by half, or a sign that they reverse.
    """
    ranges = []
    for row, column in pairs:
        key = f"{row}/{column}"
        if column in ("p10", "p90") or key not in estimated["population"]:
            continue
        low, high = rival_range(estimated, row, column)
        error = scaled(row, column, estimated["population_errors"][key])
        if column == "p50" and (high - low > max(error, 0.01) or 0 < 2 * low < high):
            ranges.append(f"{labels.symbol(row)} {span(low, high)}")
        elif column != "p50" and low < -0.1 and high > 0.1:
            ranges.append(f"{labels.population_label(row, column)} {span(low, high)}")
    contested = any(disputed(estimated, row, column) for row, column in pairs)
    if not ranges and not contested:
        return []
    what = "medians" if pairs[0][1] in DECILES else "correlations"
    return [
        f"The data do not choose between minima of the objective: {len(rivals(estimated))} "
        f"searches ended within {RIVAL:g} of the lowest, which is the one shown."
        + (f" Over them the {what} range: {', '.join(ranges)}." if ranges else "")
        + " What one of them puts outside its 95% interval is marked as not identified." * contested
    ]


def span(low: float, high: float) -> str:
    digits = 0 if low >= 10 else 1 if high >= 2 else 2
    return f"{low:.{digits}f} to {high:.{digits}f}".replace("-", "−")
