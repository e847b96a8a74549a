"""A survey's table, whose every cell is a plain number or missing."""

import re
from collections.abc import Set
from itertools import chain

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.tabular.formats import MISSING, binary_reader, read_blocks
from incomerisk.tabular.header import NoHeader, Wanted

BINARY_SUFFIXES = (".xlsx", ".dta")
TABLE_SUFFIXES = (".csv", ".tsv", *BINARY_SUFFIXES)
NUMBER = r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,2})?"
LINES_TO_JUDGE = 1000
GROUPED = r"-?[1-9]\d{0,2}(\.\d{3})+(,\d+)?"


def _parse(cells: np.ndarray, decimal_comma: bool) -> tuple[np.ndarray, np.ndarray, str]:
    """The cells' values, which of them are refused, and why."""
    text = pd.Series(cells, dtype=object).astype("str").fillna("").str.strip()
    if decimal_comma:
        pointed = text.str.contains(r"\d\.\d")
        if pointed.any() and text[pointed].str.fullmatch(GROUPED).all():
            cause = "where the point may mark thousands; save the file without digit grouping"
            return np.zeros(len(cells)), pointed.to_numpy(), cause
        text = text.str.replace(",", ".")
    plain = text.str.fullmatch(NUMBER)
    refused = ~plain.to_numpy()
    refused[refused] = [not re.fullmatch(MISSING, cell) for cell in text[refused]]
    return text.where(plain).to_numpy(float), refused, "not a plain number"


def _numbers(cells: pd.DataFrame, decimal_comma: bool) -> pd.DataFrame:
    """Cells as floats. Each distinct cell is parsed once."""
    codes, distinct = pd.factorize(cells.to_numpy(object).ravel(), use_na_sentinel=False)
    values, refused, cause = _parse(distinct, decimal_comma)
    if refused.any():
        row, column = divmod(int(refused[codes].argmax()), cells.shape[1])
        place = f"row {cells.index[row]:,}: {cells.columns[column]}"
        raise InputError(f"{place} is {str(cells.iat[row, column])[:40]!r}, {cause}")
    return pd.DataFrame(values[codes].reshape(cells.shape), cells.index, cells.columns)


def _floats(cells: pd.DataFrame) -> pd.DataFrame:
    """Semicolons between cells allow a decimal comma."""
    text = cells.select_dtypes(exclude="number")
    numbers = _numbers(text, decimal_comma=cells.attrs.get("separator") == ";")
    return numbers if text.shape == cells.shape else cells.assign(**numbers).astype(float)


def _only_words(cells: pd.DataFrame) -> bool:
    """A list of variables has their names in one line too, but no number below them."""
    top = pd.unique(cells.head(LINES_TO_JUDGE).to_numpy(object).ravel())
    values, refused, _ = _parse(top, decimal_comma=True)
    return bool(refused.any() and np.isnan(values).all())


def read_numbers(content: bytes, known: Set[str], label: str) -> pd.DataFrame | None:
    """The `known` columns that a file has, under upper-case names and without the empty rows.

    None for a table that has fewer than two of them, or only words in them. `label` names the file.
    """
    try:
        blocks = read_blocks(content, Wanted(known))
        if _only_words(first := next(blocks)):
            return None
        return pd.concat(_floats(block).dropna(how="all") for block in chain([first], blocks))
    except NoHeader:
        name = label.lower().removesuffix(".gz")
        if name.endswith(BINARY_SUFFIXES) and not binary_reader(content):
            raise InputError(f"{label}: is truncated, damaged or not what its name says") from None
        return None
    except InputError as error:
        raise InputError(f"{label}{',' if str(error)[:4] == 'row ' else ':'} {error}") from None
