"""The choice between the Interview files and the extract, which hold the same households."""

from collections.abc import Collection, Iterable

import pandas as pd

NAMES = {"interview": "the Interview files", "extract": "the extract cexall.dta"}  # by preference
LEAST_SHARE = 0.1  # of a source's fullest year; fewer households spill over from the next one


def covered_years(ce: pd.DataFrame, source: str) -> set[int]:
    """The years for which a source has a sample of households with twelve months of spending."""
    whole = ce.get("months", 12) == 12
    counts = ce.loc[(ce["survey"] == source) & whole, "year"].value_counts()
    return set(counts.index[counts >= LEAST_SHARE * counts.max()])


def best_source(ce: pd.DataFrame, years: Collection[int]) -> str | None:
    """Of the sources in the table, the one that covers most of `years`."""
    held = [source for source in NAMES if (ce["survey"] == source).any()]
    return max(held, key=lambda source: len(covered_years(ce, source) & set(years)), default=None)


def one_source(ce: pd.DataFrame, first: int, last: int) -> pd.DataFrame:
    """All records of the source that covers `first` to `last` best, and those of 1972-73."""
    others = set(NAMES) - {best_source(ce, range(first, last + 1))}
    return ce[~ce["survey"].isin(others)]


def source_name(surveys: Iterable[str]) -> str:
    """The source of records with these values of `survey`, in words. Empty for 1972-73 alone."""
    held = set(surveys)
    return " and ".join(name for source, name in NAMES.items() if source in held)
