"""The gaps of a resample or a subset of households, taken from those of the whole sample."""

import numpy as np

from incomerisk.compiled import kernel
from incomerisk.gs.estimation.gaps import Cells, Gaps, stand_ins


@kernel(_nrt=False)
def _copy_households(cells: Cells, rows: np.ndarray, copy: Cells, taken: np.ndarray) -> None:
    for h in range(len(rows)):
        source = cells.first[rows[h]]
        for k in range(copy.first[h], copy.first[h + 1]):
            taken[k] = source + k - copy.first[h]
            copy.household[k], copy.year[k] = h, cells.year[taken[k]]
            copy.per_year[copy.year[k]] += 1


def _cells_of(cells: Cells, rows: np.ndarray) -> tuple[Cells, np.ndarray]:
    first = np.append(0, np.cumsum(np.diff(cells.first)[rows])).astype(np.uint32)
    (household, year), taken = np.empty((2, first[-1]), np.uint32), np.empty(first[-1], np.intp)
    copy = Cells(first, household, year, np.zeros_like(cells.per_year), cells.stand_in)
    _copy_households(cells, np.ascontiguousarray(rows, np.intp), copy, taken)
    return copy._replace(stand_in=stand_ins(copy.per_year)), taken


def gaps_of(pattern: Gaps, rows: np.ndarray) -> tuple[Gaps, np.ndarray, np.ndarray]:
    """The pattern of these households, and where its cells of each variable lie in `pattern`."""
    (income, y), (consumption, c) = (_cells_of(cells, rows) for cells in pattern[:2])
    years = np.arange(len(income.per_year))
    centred = years - years @ income.per_year / max(len(y), 1)
    trend = (centred / max(centred**2 @ income.per_year, 1)).astype(np.float32).take(income.year)
    own = pattern.block.take(y), pattern.past.take(y), pattern.future.take(y)
    near = pattern.near[y] if len(pattern.near) else pattern.near
    return Gaps(income, consumption, *own, trend, near), y, c
