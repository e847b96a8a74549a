"""Whether the values of a panel can mean what their columns say.

What would surely give a wrong estimate is refused. What may be real comes back as a warning.
"""

import re

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.samples.cells import refuse

LARGEST_LOG = 25.0  # e^25 is 72 billion: no household's income in any currency
LARGEST_GAP = 16.0  # from the median log: a factor of nine million
FAR = 3.0  # in logs: a factor of 20
APART = 1.0  # in logs: further than a top-code lies from the amounts below it
NINES = re.compile(r"9{2,}[6-9]|99|10{8,}")  # single precision rounds 99999999 up
FEWEST_PAIRS = 15


def check_logs(logs: pd.Series, cells: pd.Series) -> None:
    cause = (
        "too large for a log: name a column of levels as income or consumption in panel_columns, "
        "and declare a code for missing in panel_missing"
    )
    refuse(logs.abs() > LARGEST_LOG, cells, cause)
    if logs.notna().any():
        cause = "far from all other logs: if it is a code for missing, declare it in panel_missing"
        refuse((logs - logs.median()).abs() > LARGEST_GAP, cells, cause)


def check_levels(levels: pd.Series, name: str, role: str) -> None:
    """Logs that were named as levels are small, and either close together or often negative."""
    seen = levels.dropna()
    if seen.nunique() > 20 and seen.abs().max() <= LARGEST_LOG:
        low, high = seen.quantile([0.25, 0.75])
        if low < 0 or high < 1.15 * low:
            raise InputError(
                f"{name} seems to hold logs (half lie between {low:.3g} and {high:.3g}): "
                f"name it as log_{role} in panel_columns"
            )


def _looks_like_a_code(value: float, in_levels: bool) -> bool:
    if in_levels:
        return bool(NINES.fullmatch(f"{value:.12g}"))
    return (value <= 0 and value % 1 == 0) or value in (9, 9.99, -9.99)


def repeated_values(values: pd.Series, name: str, in_levels: bool) -> list[str]:
    """Refuse a repeated value that stands for missing, and warn of heavy bunching.

    Round amounts and top-codes have ordinary values beside them, and codes have none. Among logs,
    where nobody rounds, a heap at zero or at a negative whole number is a code wherever it lies.
    """
    counts = values.value_counts().sort_index()
    amounts, times = counts.index.to_numpy(float), counts.to_numpy()
    logs = np.log(amounts) if in_levels else amounts
    codes = np.array([_looks_like_a_code(value, in_levels) for value in amounts.tolist()], bool)
    middle = np.median(np.repeat(logs, times)) if len(logs) else 0.0
    others, heaps = np.flatnonzero(~codes), []
    for n in sorted(np.flatnonzero(times >= 3), key=lambda n: -times[n]):
        place = np.searchsorted(others, n)
        near = [m for m in others[max(place - 5, 0) : place + 6] if m != n]
        gap = np.abs(logs[near] - logs[n]).min(initial=np.inf)
        far = abs(logs[n] - middle) > FAR
        heaped = times[n] >= 5 * (np.median(times[near]) if near else 1)
        code = gap > (APART if codes[n] else FAR)
        if codes[n] and not in_levels and amounts[n] <= 0 and heaped:
            code |= far or times[n] >= max(20, 5 * times[others].max(initial=0))
        said = f"{name} is {amounts[n]:.12g} in {times[n]:,} rows"
        if code:
            raise InputError(
                f"{said}, which looks like a code for missing and not an amount. "
                f"Declare it, with any other codes: panel_missing: [{amounts[n]:.12g}]"
            )
        edge = far or codes[n] or n in (0, len(times) - 1)
        if (codes[n] and far) or (heaped and times[n] >= times.sum() * (0.002 if edge else 0.05)):
            heaps.append(f"{said}, and is used as it is: is it a code, a floor or a top-code?")
    return [f"In the panel, {heap}" for heap in heaps[:2]]


def outliers(logs: pd.Series, role: str) -> list[str]:
    """A warning if values far from the median make up much of the variance."""
    squares = (logs.dropna() - logs.median()) ** 2
    far = squares[squares > FAR**2]
    if far.sum() <= 0.2 * squares.sum():
        return []
    return [
        f"{len(far):,} values of {role} ({len(far) / len(squares):.1%}) are over 20 times or "
        f"under a twentieth of the median. They make up {far.sum() / squares.sum():.0%} of the "
        "variance of its log, and weigh heavily on the estimates."
    ]


def _check_age_codes(rows: pd.DataFrame) -> None:
    """An age such as 0 or 99 is a code if it often, and mostly, contradicts the other rows."""
    born = rows["year"] - rows["age"]
    odd = (born - born.groupby(rows["label"]).transform("median")).abs() > 5
    ages = odd.groupby(rows["age"]).agg(["sum", "mean"])
    codes = ages[(ages["sum"] >= max(5, odd.sum() / 4)) & (ages["mean"] > 0.5)]
    if len(codes):
        age = codes["sum"].idxmax()
        raise InputError(
            f"age is {age:g} in {codes['sum'].max():,} rows of households that are otherwise of "
            f"another age. If it is a code, declare it: panel_missing: [{age:g}]"
        )


def ages_and_years(panel: pd.DataFrame) -> list[str]:
    """Refuse ages that do not advance with the years, overall or between any two waves.

    A reported age may be off by a year, interviews move within the year, and heads change: so
    only the mean drift counts, and only if it is well beyond its sampling error.
    """
    rows = panel.dropna(subset="age").sort_values("year")
    _check_age_codes(rows)
    earlier = rows.groupby("label")[["year", "age"]].shift()
    pairs = pd.DataFrame({"start": earlier["year"], "end": rows["year"]})
    pairs["years"] = pairs["end"] - pairs["start"]
    pairs["aged"] = rows["age"] - earlier["age"]
    pairs["drift"] = (pairs["aged"] - pairs["years"]).clip(-5, 5)
    pairs = pairs.dropna()
    groups = [("between a household's rows", pairs, 0.3 * pairs["years"].mean())]
    for _, group in pairs.groupby(["start", "end"]):
        start, end = group.iloc[0][["start", "end"]]
        groups.append((f"from {start:.0f} to {end:.0f}", group, 0.7))
    for where, group, allowed in groups:
        drift = group["drift"]
        if len(drift) >= FEWEST_PAIRS and abs(drift.mean()) > allowed + 2 * drift.sem():
            raise InputError(
                f"age and year do not advance together: {where}, year rises by "
                f"{group['years'].mean():.1f} and age by {group['aged'].mean():.1f} on average. "
                "Give calendar years, not wave numbers, and the age in each year"
            )
    jumps = rows.loc[pairs.index[pairs["drift"].abs() > 2], "label"].nunique()
    if jumps <= 0.02 * rows["label"].nunique():
        return []
    return [
        f"In {jumps:,} households, age moves by over two years more or less than the calendar: "
        "does the head change, or is an id used twice?"
    ]
