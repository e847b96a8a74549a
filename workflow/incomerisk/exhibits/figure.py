"""A figure as plain data: what a study hands to `write_figure`. No matplotlib here."""

from collections.abc import Sequence
from dataclasses import dataclass

from numpy.typing import ArrayLike

KINDS = ("line", "dashed", "dotted", "connected", "step", "points", "scatter", "bars", "area")


@dataclass(frozen=True)
class Series:
    """One curve or set of marks. An empty label keeps it out of the legend.

    `kind` is `line`, `dashed`, `dotted`, `connected` (a line with marks), `step`, `points` (marks
    alone), `scatter` (a cloud of small dots), `bars` or `area`. `low` and `high` bound an interval:
    whiskers on points and bars, a band otherwise. `x` may hold category names.

    Series with one label have one color in every panel. To pair series, give them the same
    `color`: a place in the palette (0, 1, ...), or a name such as "gray" or "black".
    """

    label: str
    x: ArrayLike
    y: ArrayLike
    kind: str = "line"
    low: ArrayLike | None = None
    high: ArrayLike | None = None
    color: int | str | None = None

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise ValueError(f"series {self.label!r}: kind {self.kind!r} is not one of {KINDS}")


@dataclass(frozen=True)
class Panel:
    """One pair of axes. `hlines` and `vlines` are thin lines of reference, such as zero.

    `yticks` names the levels y = 0, 1, ... A `sideways` panel has its series' category names
    down the side and their values along the bottom. Its bars are stacked, and show whole numbers.
    """

    title: str
    xlabel: str
    ylabel: str
    series: Sequence[Series]
    xlim: tuple[float | None, float | None] | None = None
    ylim: tuple[float | None, float | None] | None = None
    hlines: Sequence[float] = ()
    vlines: Sequence[float] = ()
    logx: bool = False
    logy: bool = False
    yticks: Sequence[str] = ()
    sideways: bool = False


@dataclass(frozen=True)
class Figure:
    """Panels, filled in row by row, `columns` to a row (chosen from their number if not given)."""

    panels: Sequence[Panel]
    notes: Sequence[str] = ()
    columns: int | None = None
    share_y: bool = False
    warnings: Sequence[str] = ()
