"""A user's own panel, checked and put into one form whatever file it came in."""

import re
import unicodedata
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.tabular.formats import MISSING, read_cells
from incomerisk.tabular.header import Wanted

LOGS = ["log_income", "log_consumption"]
REQUIRED = ("id", "year", "age", *LOGS)
COLUMNS = Wanted({*REQUIRED, "interest_rate"}, REQUIRED, by_hand=True)
NUMBER = r"(?i)[-+]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?|inf|infinity)"

LARGEST_LOG = 25.0  # e^25 is 72 billion: no household's income in any currency
LARGEST_GAP = 16.0  # from the median log: a factor of nine million
OLDEST = 120
LONGEST_SPAN = 100  # years
FEWEST_HOUSEHOLDS, FEWEST_YEARS = 20, 3


def _refuse(bad: pd.Series, cells: pd.Series, cause: str) -> None:
    """Raise for the first row that is `bad`, quoting its cell."""
    if bad.any():
        row, others = bad.idxmax(), int(bad.sum()) - 1
        more = f" (and in {others:,} more rows)" if others else ""
        raise InputError(f"row {row}: {cells.name} is {_text(cells[row])[:40]!r}{more}, {cause}")


def _text(cell: Any) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if pd.isna(cell) else unicodedata.normalize("NFKC", str(cell)).strip(" \t'\u200b")


def _number(cell: Any) -> float | None:
    """A cell's value: NaN if it is marked as missing, None if it is no number.

    No column reaches a thousand but the year, so a comma elsewhere is a decimal mark.
    """
    text = _text(cell).replace("−", "-").replace(",", ".")
    digits = text.removesuffix("%").rstrip()
    if re.fullmatch(NUMBER, digits):
        return float(digits) / (1 if digits == text else 100)
    return np.nan if re.fullmatch(MISSING, text) else None


def _numbers(cells: pd.Series) -> pd.Series:
    if pd.api.types.is_numeric_dtype(cells):
        values = cells.astype(float)
    else:
        if cells.name == "year":
            cells = cells.map(lambda cell: re.sub(r"^(\d)[,.' ](\d{3})$", r"\1\2", _text(cell)))
        parsed = [_number(cell) for cell in cells]
        _refuse(pd.Series([v is None for v in parsed], cells.index), cells, "not a number")
        values = pd.Series(parsed, cells.index, dtype=float)
    _refuse(np.isinf(values), cells, "an infinite value: leave the log of zero blank")
    return values


def _check_values(panel: pd.DataFrame, cells: pd.DataFrame) -> None:
    _refuse(panel["label"].isin(["", ".", "NA"]), cells["id"], "but every row needs an id")
    year = panel["year"]
    _refuse(year.isna() | (year % 1 != 0), cells["year"], "not a whole year")
    if year.max() - year.min() > LONGEST_SPAN:
        distance = (year - year.median()).abs()
        cause = f"and the panel would span more than the limit of {LONGEST_SPAN} years"
        _refuse(distance == distance.max(), cells["year"], cause)
    _refuse((panel["age"] < 0) | (panel["age"] > OLDEST), cells["age"], "not an age in years")
    for name in LOGS:
        logs = panel[name]
        cause = "too large for a log: give natural logs, not levels, and leave missing values blank"
        _refuse(logs.abs() > LARGEST_LOG, cells[name], cause)
        if logs.notna().any():
            cause = "far from all other logs: if it is a code for missing, leave it blank"
            _refuse((logs - logs.median()).abs() > LARGEST_GAP, cells[name], cause)
    if "interest_rate" in panel:
        cause = "too large for a rate: write 3% as 0.03"
        _refuse(panel["interest_rate"].abs() > 1, cells["interest_rate"], cause)


def _check_unique(panel: pd.DataFrame) -> None:
    repeated = panel.duplicated(["label", "year"])
    if repeated.any():
        row = repeated.idxmax()
        label, year = panel.at[row, "label"], panel.at[row, "year"]
        first = ((panel["label"] == label) & (panel["year"] == year)).idxmax()
        raise InputError(f"row {row}: duplicate of row {first}: id {label[:40]!r}, year {year:.0f}")


def _check_enough(panel: pd.DataFrame) -> None:
    usable = int((panel.groupby("label")["log_income"].count() >= FEWEST_YEARS).sum())
    if usable < FEWEST_HOUSEHOLDS:
        raise InputError(
            f"too little data: {usable} households in {len(panel)} rows have log_income in "
            f"{FEWEST_YEARS} or more years; at least {FEWEST_HOUSEHOLDS} are needed"
        )


def _ages(panel: pd.DataFrame, cells: pd.DataFrame) -> pd.Series:
    """Completed years. A blank age follows from the household's other rows."""
    age = np.floor(panel["age"])
    born = (panel["year"] - age).groupby(panel["label"]).transform("median")
    age = age.fillna(np.floor(panel["year"] - born))
    _refuse(age.isna(), cells["age"], "and no other row gives this household's age")
    return age.astype(int)


def _household_numbers(panel: pd.DataFrame) -> pd.Series:
    """1, 2, ... in an order that the households' own data decide, so that simulations and
    bootstraps give the same result whatever the ids and the order of the rows."""
    ordered = panel.sort_values(["label", "year"]).groupby("label")
    traits = [ordered[["year", "age"]].first(), ordered.size(), ordered[LOGS].mean()]
    keys = pd.concat(traits, axis="columns", ignore_index=True)
    labels = keys.sort_values(list(keys.columns), kind="stable").index
    return panel["label"].map(pd.Series(range(1, len(labels) + 1), labels))


def _clean(cells: pd.DataFrame) -> pd.DataFrame:
    if cells.empty:
        raise InputError("too little data: there are no rows under the header")
    panel = pd.DataFrame({name: _numbers(cells[name]) for name in cells.columns.drop("id")})
    if "interest_rate" in panel and panel["interest_rate"].isna().all():
        panel = panel.drop(columns="interest_rate")
    observed = panel.drop(columns=["year", "age"]).notna().any(axis="columns")
    panel["label"] = [_text(cell) for cell in cells["id"].astype(object)]
    _check_unique(panel[panel["year"].notna() & (panel["label"] != "")])
    panel = panel[observed]
    _check_values(panel, cells)
    _check_enough(panel)
    panel = panel.assign(year=panel["year"].astype(int), age=_ages(panel, cells))
    panel.insert(0, "id", _household_numbers(panel))
    return panel.sort_values(["id", "year"], ignore_index=True)


def read_panel(path: str | PathLike[str]) -> pd.DataFrame:
    """The panel in `path`, a row per household and year, sorted by both.

    Columns: whole `id` (1, 2, ...), `year` and `age`; `log_income` and `log_consumption`, NaN
    where unobserved; `interest_rate` if the file has any; `label`, the file's own id as text.
    Rows in which nothing is observed are left out.
    """
    try:
        return _clean(read_cells(Path(path), COLUMNS))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
