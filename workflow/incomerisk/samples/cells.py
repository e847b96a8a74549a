"""Numbers from the cells of a user's panel. A spelling with two readings is refused."""

import re
import unicodedata
from collections.abc import Sequence
from numbers import Number
from typing import Any

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.tabular.formats import MISSING

NUMBER = re.compile(r"(?i)[-+]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?|inf|infinity)")
GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(?:(?:,\d\d)*,\d{3}|([, '’])\d{3}(?:\1\d{3})*)(?:\.\d*)?")
CURRENCY = re.compile(r"\s*[$€£¥₹]\s*")
SWAPPED = str.maketrans(",.", ".,")
Codes = Sequence[float | str]


def refuse(bad: pd.Series, cells: pd.Series, cause: str) -> None:
    """Raise for the first row that is `bad`, quoting its cell."""
    if bad.any():
        row, others = bad.idxmax(), int(bad.sum()) - 1
        more = f" (and in {others:,} more rows)" if others else ""
        raise InputError(f"row {row}: {cells.name} is {_text(cells[row])[:40]!r}{more}, {cause}")


def _text(cell: Any) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if pd.isna(cell) else unicodedata.normalize("NFKC", str(cell)).strip(" \t'\u200b")


def texts(cells: pd.Series) -> pd.Series:
    places, distinct = pd.factorize(cells.astype(object), use_na_sentinel=False)
    spelt = np.array([_text(cell) for cell in distinct], object)
    return pd.Series(spelt[places], cells.index, name=cells.name, dtype=str)


def _small(text: str) -> float | None:
    """A number that cannot reach a thousand, so that a comma is a decimal mark."""
    digits = text.removesuffix("%").rstrip().replace(",", ".")
    return float(digits) / (100 if text.endswith("%") else 1) if NUMBER.fullmatch(digits) else None


def _amount(text: str) -> float | None:
    """A number with a decimal point, whose thousands may be marked."""
    if GROUPED.fullmatch(text):
        text = re.sub("[, '’]", "", text)
    return float(text) if NUMBER.fullmatch(text) else None


def _amounts(text: pd.Series, cells: pd.Series) -> pd.Series:
    """The column read with a decimal point or with a decimal comma, whichever fits every cell."""
    bare = [CURRENCY.sub("", cell) for cell in text]
    point = pd.Series([_amount(cell) for cell in bare], text.index, float)
    comma = pd.Series([_amount(cell.translate(SWAPPED)) for cell in bare], text.index, float)
    cause = "not a number; if it means missing, declare it in panel_missing"
    refuse(point.isna() & comma.isna(), cells, cause)
    if point.isna().any() and comma.isna().any():
        odd = min(point.isna(), comma.isna(), key=sum)
        refuse(odd, cells, "but other rows use the other decimal mark: write them all one way")
    if point.isna().any() or comma.isna().any():
        return comma if point.isna().any() else point
    cause = (
        "where the mark may set off thousands or decimals: "
        "save it without digit grouping, and with fewer or more than three decimals"
    )
    refuse(point != comma, cells, cause)
    return point


def numbers(cells: pd.Series, kind: str = "small", codes: Codes = ()) -> pd.Series:
    """The values of a column of the `kind` small, year or amount. NaN where a cell is blank, is
    marked as missing, or is one of the `codes` that are words."""
    if pd.api.types.is_numeric_dtype(cells):
        values = cells.astype(float)
    else:
        typed = cells.astype(object).map(lambda cell: isinstance(cell, Number)).astype(bool)
        values = cells.astype(object).where(typed, np.nan).astype(float)
        text = texts(cells[~typed]).str.replace("−", "-")
        blank = [cell for cell in text.unique() if re.fullmatch(MISSING, cell)]
        text = text[~text.isin([*blank, *_words(codes)])]
        if kind == "year":
            text = text.str.replace(r"^(\d)[,.' ](\d{3})$", r"\1\2", regex=True)
        if kind == "amount":
            read = _amounts(text, cells)
        else:
            read = text.map({cell: _small(cell) for cell in text.unique()}).astype(float)
            refuse(read.isna(), cells, "not a number")
        values = values.fillna(read)
    refuse(np.isinf(values), cells, "an infinite value: leave the log of zero blank")
    return values


def _words(codes: Codes) -> list[str]:
    return [code for code in codes if isinstance(code, str) and not NUMBER.fullmatch(code)]


def declared(values: pd.Series, cells: pd.Series, codes: Codes) -> pd.Series:
    """Where a column holds one of the `codes`, even if it was stored in single precision."""
    words = _words(codes)
    exact = np.array([float(code) for code in codes if code not in words])
    found = values.isin([*exact, *exact.astype(np.float32).astype(float)])
    return found | texts(cells).isin(words) if words else found
