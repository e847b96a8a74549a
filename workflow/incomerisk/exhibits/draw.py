"""Draw a `Figure` with matplotlib."""

import math
import re
import textwrap
from collections.abc import Sequence
from string import ascii_lowercase
from typing import Any

import matplotlib.figure
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator

from incomerisk.exhibits import style
from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.exhibits.latex_text import MATH_ACCENTS
from incomerisk.exhibits.markup import GREEK, one_line, spans
from incomerisk.exhibits.record import Heading, face_title, provenance, warnings_on
from incomerisk.exhibits.sideways import draw_sideways

CHARACTERS_PER_EM = 2.3  # of running text in the figures' font
MARGIN = 0.1  # inches
RASTER_POINTS = 3000  # a larger cloud goes into the PDF as an image
SYMBOL = re.compile(rf"([A-Za-z{GREEK}])([{''.join(MATH_ACCENTS)}])|[α-ω]")


def _symbol(match: re.Match[str]) -> str:
    return rf"$\{MATH_ACCENTS[match[2]]}{{{match[1]}}}$" if match[2] else f"${match[0]}$"


def _mathtext(line: str) -> str:
    """One line of a label, in which only subscripts, accents and Greek are read as mathematics."""
    code = ""
    for text, sub, sup in spans(line):
        code += SYMBOL.sub(_symbol, text.replace("$", r"\$"))
        sub, sup = (re.sub(r"[^\w+−,.-]|_", "", script) for script in (sub, sup))
        if sub or sup:
            code += "$" + (f"^{{{sup}}}" if sup else "") + (f"_{{{sub}}}" if sub else "") + "$"
    return re.sub(r"(?<!\\)\$\$(?=[_^])(?<![}]\$\$)", "", code)  # join a letter and its subscript


def _wrapped(text: str, inches: float, size: float) -> str:
    width = max(8, int(inches * 72 / size * CHARACTERS_PER_EM))
    return "\n".join(map(_mathtext, textwrap.wrap(one_line(text), width, break_on_hyphens=False)))


def _palette_places(figure: Figure) -> dict[str, int]:
    """A place in the palette for each label, skipping those that series ask for."""
    every = [series for panel in figure.panels for series in panel.series]
    taken = {series.color for series in every if isinstance(series.color, int)}
    labels = dict.fromkeys(series.label for series in every if series.color is None)
    free = (place for place in range(len(labels) + len(taken)) if place not in taken)
    return dict(zip(labels, free, strict=False))


def _positions(panel: Panel) -> tuple[list[np.ndarray], list[str]]:
    """Each series' x as numbers, and the category names if x holds any."""
    xs = [np.asarray(series.x) for series in panel.series]
    if not any(isinstance(value, str) for x in xs for value in x[:1]):
        return [x.astype(float) for x in xs], []
    names = list(dict.fromkeys(str(value) for x in xs for value in x))
    return [np.array([names.index(str(value)) for value in x], float) for x in xs], names


def _place(series: Series, places: dict[str, int]) -> int:
    return series.color if isinstance(series.color, int) else places.get(series.label, 0)


def _color(series: Series, place: int) -> str:
    named = series.color if isinstance(series.color, str) else None
    return named or style.PALETTE[place % len(style.PALETTE)]


def _draw_series(axes: Axes, series: Series, x: np.ndarray, place: int, bar: float) -> None:
    color = _color(series, place)
    y = np.asarray(series.y, float)
    label = f" {_mathtext(series.label)}" if series.label else None  # "_x" would be hidden
    if series.kind == "bars":
        axes.bar(x, y, width=bar, color=color, alpha=0.8, linewidth=0, label=label)
    else:
        marked = series.kind in ("points", "connected", "scatter")
        marker = style.MARKERS[place % len(style.MARKERS)] if marked else ""
        look = {"marker": marker, "rasterized": len(x) > RASTER_POINTS, **style.LINES[series.kind]}
        axes.plot(x, y, color=color, label=label, **look)
    if series.kind == "area":
        axes.fill_between(x, 0, y, color=color, **style.BAND)
    if series.low is not None and series.high is not None:
        low, high = np.asarray(series.low, float), np.asarray(series.high, float)
        if series.kind in ("points", "bars"):
            axes.vlines(x, low, high, color="black" if bar else color, **style.WHISKER)
        else:
            axes.fill_between(x, low, high, color=color, **style.BAND)


def _draw_all_series(axes: Axes, panel: Panel, places: dict[str, int], inches: float) -> None:
    xs, names = _positions(panel)
    bars = [n for n, series in enumerate(panel.series) if series.kind == "bars"]
    steps = [step for n in bars for step in np.diff(np.unique(xs[n]))]
    width = 0.85 * min(steps, default=1.0) / max(len(bars), 1)
    for n, (series, x) in enumerate(zip(panel.series, xs, strict=True)):
        shift = (bars.index(n) - (len(bars) - 1) / 2) * width if n in bars else 0
        _draw_series(axes, series, x + shift, _place(series, places), width if n in bars else 0)
    if names:
        labels = [_wrapped(name, inches / len(names), 9) for name in names]
        axes.set_xticks(range(len(names)), labels)
    elif not panel.logx:
        whole = all((x[np.isfinite(x)] % 1 == 0).all() for x in xs)
        bins = max(3, min(9, round(inches * 2)))
        axes.xaxis.set_major_locator(MaxNLocator(bins, steps=[1, 2, 5, 10], integer=whole))


def _draw_panel(
    axes: Axes, panel: Panel, places: dict[str, int], inches: float, rows: Sequence[str]
) -> None:
    if panel.logx:
        axes.set_xscale("log")
    if panel.logy:
        axes.set_yscale("log")
    if panel.sideways:
        colors = [_color(series, _place(series, places)) for series in panel.series]
        draw_sideways(axes, panel, colors, rows)
    else:
        _draw_all_series(axes, panel, places, inches)
    for level in panel.hlines:
        axes.axhline(level, **style.REFERENCE)
    for level in panel.vlines:
        axes.axvline(level, **style.REFERENCE)
    if panel.yticks:
        axes.set_yticks(range(len(panel.yticks)), [*map(_mathtext, panel.yticks)], size=7)
    if panel.xlim:
        axes.set_xlim(*panel.xlim)
    if panel.ylim:
        axes.set_ylim(*panel.ylim)
    axes.set_xlabel(_wrapped(panel.xlabel, inches, 9))
    axes.set_ylabel(_wrapped(panel.ylabel, min(inches, 3.0), 9))


def _add_legend(canvas: matplotlib.figure.Figure, panels: Sequence[Axes]) -> float:
    """One legend under all panels if a label means the same wherever it stands, else one in each.

    Returns the inches of height that it needs.
    """
    found = [axes.get_legend_handles_labels() for axes in panels]
    handles = {label: h for hs, labels in found for h, label in zip(hs, labels, strict=True)}
    if len(handles) < 2:
        return 0.0
    if len(handles) > max(len(labels) for _, labels in found) + 1:
        for axes, (_, labels) in zip(panels, found, strict=True):
            if len(labels) > 1:
                axes.legend(fontsize=8, frameon=True, framealpha=0.85, edgecolor="none")
        return 0.0
    fit = max(1, 118 // (max(len(re.sub(r"[$_^{}]", "", label)) for label in handles) + 10))
    rows = math.ceil(len(handles) / fit)
    columns = math.ceil(len(handles) / rows)
    canvas.legend(handles.values(), handles, loc="lower center", ncols=columns, handletextpad=0.4)
    return 0.1 + 0.18 * rows


def _block(canvas: matplotlib.figure.Figure, text: str, size: float, **look: Any) -> Text:
    """A paragraph across the figure, with as few lines as fit."""
    block = canvas.text(MARGIN / style.WIDTH, 0, "", va="top", size=size, linespacing=1.15, **look)
    room = style.WIDTH - 2 * MARGIN
    for share in np.arange(1.1, 0.3, -0.04):
        block.set_text(_wrapped(text, room * share, size))
        if block.get_window_extent().width <= 0.98 * room * canvas.dpi:
            break
    return block


def _frame(
    canvas: matplotlib.figure.Figure, record: Heading, body: float, legend: float, bare: bool
) -> None:
    """Size the canvas, with the title above the panels and the legend and notes below."""
    heads = [] if bare else [_block(canvas, face_title(record), style.TITLE_SIZE, weight="bold")]
    warnings = warnings_on(record)[: record["synthetic"] if bare else None]
    heads += [_block(canvas, text, 8.5, color=style.WARNING) for text in warnings]
    sentences = "" if bare else " ".join([*record["notes"], provenance(record)])
    notes = _block(canvas, sentences, style.NOTE_SIZE, color=style.MUTED)
    *tops, foot = (
        block.get_window_extent().height / canvas.dpi + 0.05 for block in [*heads, notes]
    )
    foot += MARGIN
    height = MARGIN + sum(tops) + body + legend + foot
    canvas.set_size_inches(style.WIDTH, height)
    for n, block in enumerate(heads):
        block.set_y(1 - (MARGIN + sum(tops[:n])) / height)
    notes.set_y((foot - 0.05) / height)
    for box in canvas.legends:
        box.set_bbox_to_anchor((0.5, (foot - 0.03) / height))
    area = (0.005, (foot + legend) / height, 0.985, body / height)
    canvas.set_layout_engine(ConstrainedLayoutEngine(rect=area, hspace=0.05, wspace=0.04))


def draw(figure: Figure, record: Heading, bare: bool = False) -> matplotlib.figure.Figure:
    """The figure with its title, notes and origin, unless `bare`. It needs `style.RC` in force."""
    count = len(figure.panels)
    columns = figure.columns or (count if count <= 3 else 2 if count == 4 else 3 + (count > 12))
    rows, inches = math.ceil(count / columns), style.WIDTH / columns - 0.45
    canvas = matplotlib.figure.Figure(dpi=style.DPI)
    FigureCanvasAgg(canvas)  # to measure text with
    places = _palette_places(figure)
    sideways = [panel for panel in figure.panels if panel.sideways]
    names = list(dict.fromkeys(name for panel in sideways for name in _positions(panel)[1]))
    inches -= 0.5 / columns * bool(sideways)
    panels: list[Axes] = []
    for n, panel in enumerate(figure.panels):
        shared = panels[0] if panels and figure.share_y else None
        panels.append(canvas.add_subplot(rows, columns, n + 1, sharey=shared))
        _draw_panel(panels[-1], panel, places, inches, names)
        lettered = 1 < count <= 26 and panel.title and not re.match(r"\(?\w[.)] ", panel.title)
        letter = f"({ascii_lowercase[n]}) " if lettered else ""
        title = _wrapped(letter + panel.title, inches, 9.5)
        panels[-1].set_title(title, weight="bold" if panel.sideways else "normal")
    height = style.PANEL_HEIGHT.get(columns, style.SMALLEST_PANEL_HEIGHT)
    height = min(height, max(7.6 / rows, style.SMALLEST_PANEL_HEIGHT))
    height = style.SIDEWAYS_HEIGHT if sideways else height
    upright = [axes for axes, own in zip(panels, figure.panels, strict=True) if not own.sideways]
    _frame(canvas, record, rows * height, _add_legend(canvas, upright), bare)
    return canvas
