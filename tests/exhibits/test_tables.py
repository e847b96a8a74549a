import csv
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from incomerisk.errors import InputError
from incomerisk.exhibits.latex_text import to_latex
from incomerisk.exhibits.markup import to_html, to_markdown, to_spreadsheet
from incomerisk.exhibits.selection import selection_table
from incomerisk.exhibits.table import Table, cells
from incomerisk.samples.ledger import Ledger
from support.exhibits import HOSTILE, exhibit, written
from support.latex import compile_latex, needs_latex

ESTIMATES = Table(
    cells([("rho", "a", 0.7312345678901, 0.02), ("mu", "a", -1e-5), ("n", "a", 17604)]),
    row_labels={"rho": "ρ", "mu": "σ²_η"},
    notes=["A note."],
)
PRINTED = [("rho", "a", "0.750", "0.025"), ("n", "a", "17604", "", "another sample")]


def rows_of(path):
    return list(csv.reader(path.read_text().splitlines()))


def large_table(rows, columns):
    values = np.random.default_rng(0).normal(size=(rows, columns)) * 20
    entries = [(f"r{i}", f"c{j}", values[i, j], 0.1) for i in range(rows) for j in range(columns)]
    table = Table(
        cells(entries),
        row_labels={"r1": "A label that is much too long to stand on one line of any table " * 2},
        column_labels={f"c{j}": f"Households with low wealth, variant {j}" for j in range(columns)},
        sections={"r0": "First", "r7": "Second"},
        notes=["A long note that runs on. " * 30],
    )
    return table, [(row, column, "-12.345", "0.100") for row, column, _, _ in entries]


def test_csv_is_long_in_full_precision_with_published_digits(tmp_path):
    assert rows_of(written(ESTIMATES, tmp_path, exhibit(PRINTED))["csv"]) == [
        ["row", "column", "value", "se", "published", "published_se"],
        ["rho", "a", "0.7312345678901", "0.02", "0.750", "0.025"],
        ["mu", "a", "-1e-05", "", "", ""],
        ["n", "a", "17604", "", "17604", ""],
    ]


def test_published_values_stand_beside_ours(tmp_path):
    page = written(ESTIMATES, tmp_path, exhibit(PRINTED))["md"].read_text()
    assert "| ρ | 0.731 (0.020) | 0.750 (0.025) |" in page
    assert "| σ<sup>2</sup><sub>η</sub> | 0.000 |  |" in page
    assert "| n | 17,604 | 17,604<sup>a</sup> |" in page
    assert "(a) Not comparable: another sample." in page


@pytest.mark.parametrize("synthetic", [True, False])
@pytest.mark.parametrize("kind", ["tex", "md"])
def test_origin_is_on_the_face(tmp_path, kind, synthetic):
    about = exhibit(synthetic=synthetic, scale="quick")
    text = written(ESTIMATES, tmp_path, about)[kind].read_text()
    assert "Data: PSID and CE. Scale: quick." in text
    assert ("synthetic" in text) == synthetic


def test_two_cells_in_one_place_are_refused(tmp_path):
    with pytest.raises(ValueError, match="two cells at row 'a'"):
        written(Table(cells([("a", "b", 1), ("a", "b", 2)])), tmp_path)
    assert not list(tmp_path.iterdir())


def test_a_mistyped_published_value_names_its_place(tmp_path):
    with pytest.raises(InputError, match=r"gs_table_1.csv, row rho, column a: '0,75'"):
        written(ESTIMATES, tmp_path, exhibit([("rho", "a", "0,75")]))


@needs_latex
@pytest.mark.parametrize(("rows", "columns"), [(14, 2), (9, 11), (70, 1), (40, 5)])
def test_wide_and_long_tables_stay_on_the_page_and_lose_no_cell(tmp_path, rows, columns):
    table, printed = large_table(rows, columns)
    source = written(table, tmp_path, exhibit(printed, synthetic=True))["tex"]
    assert compile_latex(source, tmp_path) == []
    assert source.read_text().count("12.345") == rows * columns


def table_of_any_shape(rng):
    """Long enough to fill pages, with rows, headings, warnings and notes of every height."""

    def words(most):
        vocabulary = ["σ²_ζ", "in", "1984:", "Whole", "sample", "variance", "of", "consumption"]
        return " ".join(rng.choice(vocabulary, rng.integers(1, most + 1)))

    rows = [f"r{i}" for i in range(rng.integers(25, 120))]
    columns = [f"c{j}" for j in range(rng.integers(1, 5))]
    with_errors, with_text, with_section = rng.choice([0, 0.3, 1], 3)
    longest, entries = rng.choice([3, 18]), []
    for row in rows:
        error = 0.1 if rng.random() < with_errors else None
        entries += [(row, column, rng.normal(), error) for column in columns]
        entries += [(row, "text", words(12))] * int(rng.random() < with_text)
    table = Table(
        cells(entries),
        row_labels={row: words(longest) for row in rows},
        column_labels={column: words(6) for column in columns},
        sections={row: words(14) for row in rows if rng.random() < with_section / 4},
        notes=[words(60) for _ in range(rng.integers(6))],
        warnings=[words(50) for _ in range(rng.integers(3))],
    )
    return table, exhibit([(row, "c0", "0.12") for row in rows], title=words(25))


@needs_latex
@pytest.mark.parametrize("seed", range(20))
def test_no_shape_of_table_runs_off_the_foot_of_the_page(tmp_path, seed):
    table, about = table_of_any_shape(np.random.default_rng(seed))
    faults = compile_latex(written(table, tmp_path, about)["tex"], tmp_path)
    assert [fault for fault in faults if "Float too large" in fault] == []


@needs_latex
def test_tables_can_be_input_into_a_paper_with_booktabs_alone(tmp_path):
    written(ESTIMATES, tmp_path, exhibit(PRINTED))
    paper = tmp_path / "paper.tex"
    paper.write_text(
        r"\documentclass{article}\usepackage{booktabs}\begin{document}"
        r"\input{gs_table_1}\typeout{the paper goes on}\end{document}"
    )
    assert compile_latex(paper, tmp_path) == []
    assert "the paper goes on" in (tmp_path / "paper.log").read_text()


@needs_latex
def test_labels_from_users_stay_text(tmp_path):
    every_character = " ".join(map(chr, [*range(0x180), *range(0x370, 0x3D7), 0x2212, 0x304]))
    scripts = "δ̄ ξ̂_t Δy_t y_{t−1} σ²_c0 R² x₁₀ y_{$%} $² ^_{\\} ß̄"
    table = Table(
        cells([(HOSTILE, "@x", 1.5), ("[2pt]", "@x", 2.5), ("*", "@x", "-1+1")]),
        notes=[HOSTILE, every_character, scripts],
    )
    paths = written(table, tmp_path, exhibit(title=HOSTILE, source=HOSTILE))
    assert compile_latex(paths["tex"], tmp_path) == []
    assert r"\input{/x}" not in paths["tex"].read_text()
    assert "<script>" not in paths["md"].read_text()
    rows = rows_of(paths["csv"])
    assert rows[1][:2] == ["'" + HOSTILE, "'@x"]
    assert rows[3][2] == "'-1+1"


@pytest.mark.parametrize(
    ("label", "latex"),
    [
        ("σ²_η", r"$\sigma^{2}_{\eta}$"),
        ("corr(α, β)", r"corr($\alpha$, $\beta$)"),
        ("Δy_t", r"$\Delta$y${}_{t}$"),
        ("my_panel 5%", r"my\_panel 5\%"),
        ("Ejrnæs, é", r"Ejrn\ae{}s, \'{e}"),
    ],
)
def test_latex_of_a_label(label, latex):
    assert to_latex(label) == latex


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.text(st.sampled_from(list("σβ²₁_{}\\<>&|$%=+-@\t\n\u0304 a1")) | st.characters()))
def test_no_text_becomes_markup(text):
    assert not re.search("[<>]", re.sub("</?su[bp]>", "", to_html(text)))
    assert not re.search(r"[|\n$]", re.sub(r"\\.", "", to_markdown(text)))
    assert not to_spreadsheet(text).startswith(("=", "@", "\t"))
    bare = re.sub(r"\\.", "", to_latex(text))
    assert bare.isascii()
    assert bare.count("{") == bare.count("}")
    assert bare.count("$") % 2 == 0
    assert not re.search("[%&#\n]", bare)


def test_selection_table_lists_a_ledgers_steps(tmp_path):
    ledger = Ledger.open(pd.DataFrame({"age": [20, 30, 40]}), "PSID")
    ledger = ledger.keep("adults", "Aged 25 or more", ledger.sample["age"] >= 25)
    rows = rows_of(written(selection_table(ledger.steps), tmp_path)["csv"])
    assert [row[:3] for row in rows[1:]] == [
        ["initial", "dropped", ""],
        ["initial", "remain", "3"],
        ["adults", "dropped", "1"],
        ["adults", "remain", "2"],
    ]


def test_a_marked_cell_has_no_standard_error_and_a_warning_stands_apart(tmp_path):
    table = Table(
        cells([("psi", "all", 1.0, 0.123), ("rho", "all", 0.7, 0.05)]),
        marks={("psi", "all"): "bound"},
        warnings=["The variance is missed."],
    )
    paths = written(table, tmp_path)
    assert "psi,all,1,,," in paths["csv"].read_text()
    page = paths["md"].read_text().replace("\\", "")
    assert "1.000 (bound)" in page and "0.700 (0.050)" in page
    assert "**The variance is missed.**" in page and "(n.i.)" not in page
    assert r"\textbf{The variance is missed.}" in paths["tex"].read_text()


@pytest.mark.parametrize(("synthetic", "shown"), [(True, "Truth"), (False, "Published")])
def test_the_truth_stands_beside_an_estimate_from_synthetic_data_only(tmp_path, synthetic, shown):
    table = Table(cells([("rho", "all", 0.7, 0.05)]), truth={("rho", "all"): 0.8})
    paths = written(table, tmp_path, exhibit([("rho", "all", "0.756")], synthetic=synthetic))
    page = paths["md"].read_text()
    assert f"| {shown} |" in page and ("0.800" in page) == synthetic != ("0.756" in page)
