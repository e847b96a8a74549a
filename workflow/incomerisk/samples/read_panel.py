"""A user's own panel from a file, as it was saved."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path

import pandas as pd

from incomerisk.errors import InputError
from incomerisk.samples.clean_panel import cleaned, warn_of
from incomerisk.samples.layout import Layout
from incomerisk.samples.records import PanelAccount
from incomerisk.tabular.formats import read_cells
from incomerisk.tabular.header import NoHeader


def panel_and_account(
    path: str | PathLike[str], layout: Layout
) -> tuple[pd.DataFrame, PanelAccount]:
    """The panel that `read_panel` describes, and what became of the file's rows."""
    try:
        return cleaned(read_cells(Path(path), layout.wanted), layout)
    except NoHeader as error:
        raise InputError(f"{path}: {error}{layout.advice(error.names)}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def read_panel(
    path: str | PathLike[str],
    columns: Mapping[str, str] | None = None,
    controls: Mapping[str, Sequence[str]] | None = None,
    missing: Sequence[float | str] = (),
) -> pd.DataFrame:
    """The panel in `path`, a row per household and year, sorted by both.

    The arguments are the settings `panel_columns`, `panel_controls` and `panel_missing`.
    Columns: whole `id` (1, 2, ...), `year` and `age`; `log_income` and `log_consumption`, NaN
    where unobserved; `interest_rate` if the file has any; `label`, the file's own id as text.
    Whatever is left out or suspicious raises a warning.
    """
    panel, account = panel_and_account(path, Layout(columns or {}, controls or {}, missing))
    warn_of(account)
    return panel
