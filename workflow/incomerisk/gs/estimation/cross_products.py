"""The cross-products of the auxiliary regressions, for real and simulated panels alike."""

import numpy as np

from incomerisk.compiled import VECTOR_MATH, kernel
from incomerisk.gs.estimation.fill_in import fill_household, fill_in_rule
from incomerisk.gs.estimation.gaps import Gaps
from incomerisk.gs.model.lanes import WIDTH, load, store

# y is log income and c log consumption.
COLUMNS = (
    *("constant", "y_lag1", "y_lag2", "y_lead1", "y_lead2", "y_past_mean", "y_future_mean"),
    *("y_past_growth", "y_future_growth", "y", "c_lag1", "c_lag2", "c_lead1", "c_lead2", "c"),
)
INCOME, CONSUMPTION = 9, 14
SIZE = len(COLUMNS)
ROWS_AT_ONCE = 8 * WIDTH  # a block of rows stays in the first-level cache
COLUMN_STARTS = tuple(np.uintp(k * ROWS_AT_ONCE) for k in range(SIZE))
MOST_TERMS = 256  # in a single-precision sum


@kernel(_nrt=False)
def _add_rows(design: np.ndarray, size: int, sums: np.ndarray) -> None:
    """Add the products of the first `size` columns of `design` to `sums` [column, column, lane]."""
    for i in range(size):
        for j in range(0, i + 1, 2):
            at, following = (i * (SIZE + 1) + j) * WIDTH, min(j + 1, i)
            first, second = load(sums, at), load(sums, at + WIDTH)
            for k in range(0, ROWS_AT_ONCE, WIDTH):
                column = load(design, i * ROWS_AT_ONCE + k)
                first = first + column * load(design, j * ROWS_AT_ONCE + k)
                second = second + column * load(design, following * ROWS_AT_ONCE + k)
            store(sums, at, first)
            store(sums, at + WIDTH, second)


@kernel(_nrt=False)
def _empty_into(total: np.ndarray, sums: np.ndarray) -> None:
    """Move single-precision sums into double precision, before their rounding can build up."""
    for i in range(SIZE):
        for j in range(i + 1):
            added = total[i, j]
            for lane in range(WIDTH):
                added += sums[i, j, lane]
            total[i, j] = total[j, i] = added
    sums[:] = 0


@kernel(forceinline=True, _nrt=False)
def _mean_before_and_after(ys: np.ndarray, years: int, means: np.ndarray) -> None:
    """For each t, mean income up to t − 3 and from t + 3 on, or the fill-in if there is none."""
    before = after = np.float32(0)
    last, three = np.uintp(years - 1), np.uintp(3)
    for t in range(min(three, last + np.uintp(1))):
        means[0, t], means[1, last - t] = ys[0], ys[last + three]
    for t in range(three, last + np.uintp(1)):
        before, after = before + ys[t - np.uintp(1)], after + ys[last + np.uintp(5) - t]
        means[0, t], means[1, last - t] = before * means[2, t], after * means[2, t]


@kernel(_nrt=False)
def _add_households(
    y: np.ndarray, c: np.ndarray, gaps: Gaps, rules: tuple, work: tuple, total: np.ndarray
) -> None:
    """Build each row and add up its products, a few hundred rows at a time."""
    (y_position, y_table), (c_position, c_table), usual_growth = rules
    ys, cs, means, design, sums, used = work
    cells, one, step = gaps.income, np.uintp(1), np.uintp(ROWS_AT_ONCE)
    at, near = COLUMN_STARTS, gaps.near
    lag1, now, lead1, lead2 = np.uintp(1), np.uintp(2), np.uintp(3), np.uintp(4)
    for h in range(len(y_position)):
        first, end = np.uintp(cells.first[h]), np.uintp(cells.first[h + 1])
        fill_household(h, y, cells, y_position[h], y_table, ys)
        fill_household(h, c, gaps.consumption, c_position[h], c_table, cs)
        _mean_before_and_after(ys, len(cells.per_year), means)
        for k in range(first, end):
            block, t, past, future = (
                gaps.block[k],
                np.uintp(cells.year[k]),
                gaps.past[k],
                gaps.future[k],
            )
            rows, r = design[block], used[block]
            if len(near):
                for j in range(4):
                    rows[r + at[1 + j]] = ys[near[k, j]]
                    rows[r + at[10 + j]] = cs[near[k, 4 + j]]
                rows[r + at[5]], rows[r + at[6]] = means[0, near[k, 1]], means[1, near[k, 3] - 4]
            else:
                rows[r + at[1]], rows[r + at[2]] = ys[t + lag1], ys[t]
                rows[r + at[3]], rows[r + at[4]] = ys[t + lead1], ys[t + lead2]
                rows[r + at[5]], rows[r + at[6]] = means[0, t], means[1, t]
                rows[r + at[10]], rows[r + at[11]] = cs[t + lag1], cs[t]
                rows[r + at[12]], rows[r + at[13]] = cs[t + lead1], cs[t + lead2]
            rows[r + at[7]] = past * (y[k - one] - y[first]) if past else usual_growth
            rows[r + at[8]] = future * (y[end - one] - y[k + one]) if future else usual_growth
            rows[r + at[9]], rows[r + at[14]] = ys[t + now], cs[t + now]
            used[block] = r + one
            if r + one == step:
                used[block] = 0
                _add_rows(rows, SIZE if block % 2 else INCOME + 1, sums[block])
                if sums[block, 0, 0, 0] >= MOST_TERMS:
                    _empty_into(total[block], sums[block])


@kernel
def _one_panel(
    y: np.ndarray, c: np.ndarray, gaps: Gaps, by_percentile: bool, total: np.ndarray
) -> None:
    """Add up the rows of one panel in `total`, a matrix per block, without storing the panel."""
    blocks, history = len(total), np.zeros((5, 2 * WIDTH + 2), np.float32)
    for t in range(3, len(gaps.income.per_year)):
        history[4, t] = 1 / (t - 2)
    design = np.ones((blocks, SIZE * ROWS_AT_ONCE), np.float32)
    sums, used = np.zeros((blocks, SIZE, SIZE + 1, WIDTH), np.float32), np.zeros(blocks, np.uintp)
    y_rule = fill_in_rule(y, gaps.income, by_percentile)
    c_rule = fill_in_rule(c, gaps.consumption, by_percentile)
    rules = y_rule, c_rule, _weighted_sum(gaps.trend, y)
    _add_households(
        y, c, gaps, rules, (history[0], history[1], history[2:], design, sums, used), total
    )
    for block in range(blocks):
        design[block].reshape(SIZE, ROWS_AT_ONCE)[:, used[block] :] = 0
        _add_rows(design[block], SIZE if block % 2 else INCOME + 1, sums[block])
        _empty_into(total[block], sums[block])


@kernel(fastmath=VECTOR_MATH, _nrt=False)
def _weighted_sum(weights: np.ndarray, values: np.ndarray) -> np.float32:
    total = np.float32(0)
    for k in range(len(values)):
        total += weights[k] * values[k]
    return total


def cross_products(
    y: np.ndarray, c: np.ndarray, gaps: Gaps, groups: int, fill_in: str
) -> np.ndarray:
    """X'X by [panel, age group, equation], from the observed cells of each panel (rows of y, c).

    The income equation uses every year with income and the columns up to y, the consumption
    equation the years with both and all columns.
    """
    total = np.zeros((len(y), 2 * groups, SIZE, SIZE))
    for panel in range(len(y)):
        _one_panel(y[panel], c[panel], gaps, fill_in == "percentile", total[panel])
    by_equation = total.reshape(len(y), groups, 2, SIZE, SIZE)
    by_equation[:, :, 0] += by_equation[:, :, 1]
    return by_equation
