"""The PSID waves of one study. The reader serves all four, so it only skips an unfit wave."""

import pandas as pd

from incomerisk.errors import InputError

SKIPPED = "skipped_waves"  # in the `attrs` of the heads, which Parquet keeps


def with_skipped(heads: pd.DataFrame, causes: dict[int, str]) -> pd.DataFrame:
    """The heads, carrying the cause for each wave that could not be read."""
    marked = heads.copy(deep=False)
    marked.attrs = {SKIPPED: {str(wave): cause for wave, cause in causes.items()}} if causes else {}
    return marked


def skipped(heads: pd.DataFrame) -> dict[int, str]:
    """The waves that could not be read, each with the cause."""
    return {int(wave): cause for wave, cause in heads.attrs.get(SKIPPED, {}).items()}


def within(heads: pd.DataFrame, first: int, last: int) -> pd.DataFrame:
    """The heads of waves `first` to `last`. A skipped wave among them is an error."""
    for wave, cause in skipped(heads).items():
        if first <= wave <= last:
            raise InputError(f"{cause}. This study uses wave {wave}: mend or remove its files")
    return with_skipped(heads[heads["wave"].between(first, last)], {})
