"""Draw a panel sideways: names down the side, stacked bars that show their values, and marks."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.ticker import MaxNLocator

from incomerisk.exhibits import style
from incomerisk.exhibits.figure import Panel, Series

THICKNESS, BELOW = 0.5, 0.41  # of a bar, and where its marks stand; rows are one apart
LEGEND_ROWS = 1.05  # the room above the first row
NARROWEST_WITH_TEXT = 0.07  # as a share of the longest stack


def _arrays(series: Series, names: Sequence[str]) -> np.ndarray:
    """Rows, values and the two ends of each interval."""
    rows = [names.index(str(name)) for name in np.asarray(series.x)]
    given = (np.nan if own is None else own for own in (series.y, series.low, series.high))
    return np.array(np.broadcast_arrays(rows, *(np.asarray(own, float) for own in given)))


def _stack(axes: Axes, bars: Sequence[tuple[Series, str]], names: Sequence[str]) -> np.ndarray:
    """Draw the bars end to end, and return where each row ends."""
    ends, texts = np.zeros(len(names)), []
    for series, color in bars:
        rows, values, low, high = _arrays(series, names)
        at, values = rows.astype(int), np.nan_to_num(values)
        axes.barh(rows, values, THICKNESS, ends[at], color=color, linewidth=0, label=series.label)
        axes.hlines(rows + BELOW, ends[at] + low, ends[at] + high, color=color, linewidth=1.1)
        ink = "black" if np.mean(to_rgb(color)) > 0.55 else "white"
        texts += [(*place, ink) for place in zip(ends[at] + values / 2, rows, values, strict=True)]
        ends[at] += values
    for x, row, value, ink in texts:
        if value > NARROWEST_WITH_TEXT * ends.max():
            axes.text(x, row + 0.02, f"{value:.0f}", color=ink, **style.VALUE)
    return ends


def draw_sideways(axes: Axes, panel: Panel, colors: Sequence[str], names: Sequence[str]) -> None:
    """Marks stand under their row's bars; in a row without bars, they show their value."""
    colored = list(zip(panel.series, colors, strict=True))
    ends = _stack(axes, [pair for pair in colored if pair[0].kind == "bars"], names)
    for series, color in (pair for pair in colored if pair[0].kind != "bars"):
        rows, values, low, high = _arrays(series, names)
        axes.hlines(rows + BELOW, low, high, color=color, linewidth=1.1)
        axes.plot(values, rows + BELOW, "D", color=color, markersize=3.6, label=series.label)
        alone = (ends[rows.astype(int)] == 0) & np.isfinite(values)
        for row, value in zip(rows[alone], values[alone], strict=True):
            text = f"{round(value)}".replace("-", "−")
            axes.text(value, row + 0.08, text, color=color, **style.VALUE)
    axes.set_yticks(range(len(names)), names, size=9.5)
    axes.set_ylim(len(names) - 0.3, -0.5 - LEGEND_ROWS)
    axes.tick_params(axis="y", length=0, labelleft=axes.get_subplotspec().is_first_col())  # type: ignore[union-attr]
    axes.spines["left"].set_visible(False)
    axes.grid(False, axis="y")
    handles = dict(zip(*axes.get_legend_handles_labels()[::-1], strict=True))
    labels = [series.label for series in panel.series if series.label]
    axes.legend([handles[label] for label in labels], labels, **style.LEGEND_ABOVE)
    axes.xaxis.set_major_locator(MaxNLocator(3, steps=[1, 2, 5, 10]))
