"""The look of every figure. Editing this file redraws the figures and reruns nothing else."""

from typing import Any

# Distinct in grayscale print and to readers with any common color blindness.
PALETTE = ("#1f4e79", "#c8502d", "#3a8f7b", "#d9a020", "#7b5aa6", "#5aa5d6", "#8c6239", "#444444")
MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*")
MUTED = "#555555"
WARNING = "#a51c1c"

WIDTH = 6.5  # inches: the text width of letter paper
PANEL_HEIGHT = {1: 3.5, 2: 2.55, 3: 2.05}  # inches, by the number of panels in a row
SMALLEST_PANEL_HEIGHT = 1.6
SIDEWAYS_HEIGHT = 3.0
TITLE_SIZE, NOTE_SIZE = 11.5, 8.0
DPI = 200

LINES: dict[str, dict[str, Any]] = {
    "line": {},
    "area": {"linewidth": 1.0},
    "dashed": {"linestyle": (0, (4, 2))},
    "dotted": {"linestyle": (0, (1, 1.6))},
    "step": {"drawstyle": "steps-mid"},
    "connected": {"linewidth": 1.1, "markersize": 3.2},
    "points": {"linestyle": "none", "markersize": 3.4},
    "scatter": {"linestyle": "none", "markersize": 2.4, "alpha": 0.5, "markeredgewidth": 0},
}
BAND: dict[str, Any] = {"alpha": 0.16, "linewidth": 0}
WHISKER: dict[str, Any] = {"linewidth": 0.7, "alpha": 0.75}
VALUE: dict[str, Any] = {"ha": "center", "va": "center", "size": 9.5, "weight": "bold"}
LEGEND_ABOVE: dict[str, Any] = {
    "loc": "upper left",
    "borderaxespad": 0,
    "borderpad": 0,
    "handlelength": 1.0,
    "handletextpad": 0.5,
    "labelspacing": 0.25,
}
REFERENCE: dict[str, Any] = {"color": "#888888", "linewidth": 0.6, "zorder": 1}

RC: dict[Any, Any] = {
    "font.family": ["STIXGeneral", "DejaVu Serif", "DejaVu Sans"],  # these ship with matplotlib
    "mathtext.fontset": "stix",
    "font.size": 9.5,
    "axes.titlesize": 9.5,
    "axes.titlelocation": "left",
    "axes.labelsize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#444444",
    "axes.linewidth": 0.6,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#e8e8e8",
    "grid.linewidth": 0.5,
    "xtick.labelsize": 8.5,
    "ytick.labelsize": 8.5,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "xtick.major.size": 2.5,
    "ytick.major.size": 2.5,
    "lines.linewidth": 1.4,
    "legend.frameon": False,
    "legend.fontsize": 8.5,
    "pdf.fonttype": 42,
}
