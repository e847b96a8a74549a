import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import incomerisk
from incomerisk.exhibits.draw import draw
from incomerisk.exhibits.figure import KINDS, Figure, Panel, Series
from incomerisk.exhibits.record import heading
from incomerisk.exhibits.write_figure import write_figure
from support.exhibits import HOSTILE, exhibit

X = np.arange(3)


def write(figure, folder):
    folder.mkdir(exist_ok=True)
    paths = [folder / f"figure.{kind}" for kind in ("pdf", "png", "csv", "json")]
    write_figure(figure, paths, exhibit())
    return paths


def test_equal_figures_give_equal_bytes_whatever_their_labels(tmp_path):
    series = [Series(f"{kind} σ²_η δ̄", X, X + n, kind, X, X + 9) for n, kind in enumerate(KINDS)]
    label = HOSTILE.removesuffix("日") + r" $\frac$ y_{$}"
    figure = Figure([Panel(label, "x", "y", series)], notes=[label])
    first, second = write(figure, tmp_path / "a"), write(figure, tmp_path / "b")
    assert [path.read_bytes() for path in first] == [path.read_bytes() for path in second]
    assert b"CreationDate" not in first[0].read_bytes()


def test_csv_holds_the_plotted_numbers(tmp_path):
    bars = Series("=1+1", ["low", "high"], [0.25, np.nan], "bars", [0, 1], [1, 2])
    points = pd.read_csv(write(Figure([Panel("", "x", "y", [bars])]), tmp_path)[2])
    assert points.iloc[0].tolist() == [1, "'=1+1", "low", 0.25, 0, 1]
    assert np.isnan(points.y[1])


@pytest.mark.parametrize("synthetic", [True, False])
def test_origin_is_on_the_face(synthetic):
    record = heading(exhibit(synthetic=synthetic), "figure", [])
    canvas = draw(Figure([Panel("", "x", "y", [Series("a", X, X)])]), record)
    face = " ".join(text.get_text() for text in canvas.texts)
    assert "Data: PSID and CE. Scale: full." in face
    assert ("synthetic" in face) == synthetic


def test_a_label_has_one_color_in_all_panels():
    a, b = Series("a", X, X), Series("b", X, X)
    figure = Figure([Panel("", "", "", [a, b]), Panel("", "", "", [b, a])])
    left, right = draw(figure, heading(exhibit(), "figure", [])).axes
    assert left.lines[0].get_color() == right.lines[1].get_color() != left.lines[1].get_color()


def test_tables_and_figure_data_need_no_matplotlib():
    code = (
        "import sys, incomerisk.exhibits.write_table, incomerisk.exhibits.figure;"
        "print({'matplotlib', 'numba'} & set(sys.modules))"
    )
    library = Path(incomerisk.__file__).parents[1]
    assert subprocess.check_output([sys.executable, "-c", code], cwd=library).strip() == b"set()"


def test_long_titles_and_notes_stay_on_the_canvas():
    record = heading(exhibit(title="WIDE TITLE " * 12), "figure", ["σ²_η is 0.123456. " * 70])
    canvas = draw(Figure([Panel("", "x", "y", [Series("a", X, X)])]), record)
    for text in canvas.texts:
        assert all(canvas.bbox.contains(*xy) for xy in text.get_window_extent().get_points())


def test_a_bare_figure_leaves_its_words_to_the_caption_but_still_says_synthetic(tmp_path):
    figure = Figure([Panel("", "Age", "Mean", [Series("", [1, 2], [3, 4])])], ["50% of it."])
    about = exhibit(title="My title", synthetic=True)
    write_figure(figure, [tmp_path / "a.tex"], about, bare=True)
    tex = (tmp_path / "a.tex").read_text()
    assert r"\caption{My title (synthetic data)}" in tex and r"50\% of it." in tex
    canvas = draw(figure, heading(about, "figure", figure.notes), bare=True)
    assert [text.get_text()[:9] for text in canvas.texts if text.get_text()] == ["SYNTHETIC"]


def test_sideways_bars_are_stacked_and_show_their_values_in_rows_that_panels_share():
    first = Series("a", ["one", "two"], [30, np.nan], "bars")
    second = Series("b", ["one", "two"], [70, 40], "bars")
    mark = Series("c", ["three"], [-12.0], "points")
    panels = [Panel("", "x", "", own, sideways=True) for own in ([first, second], [mark])]
    left, right = draw(Figure(panels), heading(exhibit(), "figure", [])).axes
    bars = [(bar.get_x(), bar.get_width()) for bar in left.patches]
    assert bars == [(0, 30), (0, 0), (30, 70), (0, 40)]
    assert [text.get_text() for text in (*left.texts, *right.texts)] == ["30", "70", "40", "−12"]
    assert [label.get_text() for label in left.get_yticklabels()] == ["one", "two", "three"]
    assert round(right.lines[0].get_ydata()[0]) == 2
