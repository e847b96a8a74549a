"""A user's own panel, checked and put into one form."""

import pandas as pd

from incomerisk.samples.read_panel import _clean


def clean_panel(frame: pd.DataFrame, needs_year: bool = True) -> pd.DataFrame:
    """A data frame after the checks of a file, in the form of `read_panel`."""
    cells = frame.reset_index(drop=True)
    if not needs_year and "year" not in cells:
        cells["year"] = cells["age"]
    names = ["id", "year", "age", "log_income", "log_consumption", "interest_rate"]
    return _clean(cells.reindex(columns=names))
