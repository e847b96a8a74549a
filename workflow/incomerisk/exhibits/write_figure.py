"""Write a figure in each of its formats."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

import matplotlib.style
import numpy as np

from incomerisk.exhibits import style
from incomerisk.exhibits.draw import draw
from incomerisk.exhibits.figure import Figure
from incomerisk.exhibits.latex import to_figure_float
from incomerisk.exhibits.record import About, Outputs, heading, to_csv, to_json, write_by_suffix

CSV_COLUMNS = ("panel", "series", "x", "y", "low", "high")
NO_DATES_OR_VERSIONS: dict[str, dict[str, Any]] = {
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
    "png": {"Software": None},
}


def _points(figure: Figure) -> Iterator[Sequence[Any]]:
    for n, panel in enumerate(figure.panels, start=1):
        for series in panel.series:
            columns = (series.x, series.y, series.low, series.high)
            arrays = [np.asarray(np.nan if c is None else c) for c in columns]
            for point in zip(*np.broadcast_arrays(*arrays), strict=True):
                yield (panel.title or str(n), series.label, *point)


def write_figure(figure: Figure, outputs: Outputs, exhibit: About, bare: bool = False) -> None:
    """Write `figure` to each of `outputs`: `.pdf`, `.png`, `.csv` with the plotted numbers,
    `.tex` with a float, or `.json` for the report. `exhibit` is as for `write_table`. A `bare`
    figure leaves its title and notes to that float. Equal figures give equal bytes."""
    record = heading(exhibit, "figure", figure.notes, figure.warnings)
    contents: dict[str, str | bytes] = {
        ".csv": to_csv(CSV_COLUMNS, _points(figure)),
        ".json": to_json(record),
        ".tex": to_figure_float(record, bare),
    }
    with matplotlib.style.context(["default", style.RC]):
        canvas = draw(figure, record, bare)
        for kind in ("png", "pdf"):
            image = io.BytesIO()
            canvas.savefig(image, format=kind, dpi=style.DPI, metadata=NO_DATES_OR_VERSIONS[kind])
            canvas.set_layout_engine("none")  # the second format reuses the first one's layout
            contents[f".{kind}"] = image.getvalue()
    write_by_suffix(outputs, contents)
