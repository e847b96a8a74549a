import numpy as np
import pandas as pd
import pytest

from incomerisk.exhibits.record import table_record
from incomerisk.exhibits.table import Table, cells
from incomerisk.reporting.scorecard import about, compare, headline, scorecard_table, summary_table
from support.exhibits import exhibit, written


def record(value, se, published, **origin):
    table = Table(cells([("rho", "all", value, se)]))
    return table_record(table, exhibit([("rho", "all", *published)], **origin))


@pytest.mark.parametrize(
    ("value", "se", "published", "verdict", "gap"),
    [
        (0.7549, None, ["0.75"], "exact", None),
        (0.7549, None, ["0.750"], "close", None),
        (17604, None, ["17604"], "exact", None),
        (17605, None, ["17604"], "close", None),
        (1.26e-4, None, ["1.3e-4"], "exact", None),
        (0.80, None, ["0.75"], "differs", None),
        (0.01, None, ["0.00"], "differs", None),
        (0.70, 0.5, ["0.75", "0.025"], "close", -2),
        (0.69, 0.5, ["0.75", "0.025"], "inconclusive", -2.4),
        (0.69, 0.02, ["0.75", "0.025"], "differs", -2.4),
        (0.25, 1.0, ["0.75"], "inconclusive", -0.5),
        (0.964, 0.002, ["0.953"], "differs", 5.5),
        (0.85, 0.01, ["0.75"], "differs", 10),
        (0.76, None, ["0.75", "0.001"], "differs", 10),
        (0.85, 0.1, ["0.75"], "close", 1),
        (np.inf, None, ["0.75"], "differs", None),
    ],
)
def test_verdicts_follow_the_stated_rule(value, se, published, verdict, gap):
    (found,) = compare([record(value, se, published)])
    assert (found.verdict, found.gap) == (verdict, pytest.approx(gap))


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        (record(0.75, None, ["0.75"], synthetic=True), "synthetic data"),
        (record(0.75, None, ["0.75"], scale="quick"), "quick scale"),
        (record(0.75, None, ["0.75", "", "another sample."]), "another sample"),
        (record(np.nan, None, ["0.75"]), "not computed"),
        (table_record(Table(cells([("a", "b", 1)])), exhibit([("c", "d", "1")])), "not computed"),
    ],
)
def test_what_is_never_counted_as_replicated(table, reason):
    (found,) = compare([table])
    assert (found.verdict, found.reason) == ("not comparable", reason)
    assert headline([found]).startswith("None of the 1")


def test_each_table_is_judged_by_its_own_origin(tmp_path):
    found = compare(
        [
            record(0.71, 0.1, ["0.750", "0.040"], id="gs_table_1"),
            record(0.75, None, ["0.75"], id="bpp_table_6", study="bpp", scale="quick"),
        ]
    )
    assert headline(found).startswith("Of 1 published estimates that can be compared, ours are")
    counts = summary_table(found).cells.set_index(["row", "column"])["value"]
    assert counts[counts > 0].to_dict() == {("gs/estimates", "close"): 1}
    paths = written(scorecard_table(found), tmp_path, about(found))
    stored = pd.read_csv(paths["csv"], dtype=str).set_index(["row", "column"])
    assert stored.loc["gs_table_1/rho/all", "estimate"].tolist() == [
        "0.71",
        "0.1",
        "0.750",
        "0.040",
    ]
    assert stored["value"]["bpp_table_6/rho/all", "verdict"] == "not comparable: quick scale"
    assert "Scale: full and quick" in paths["md"].read_text()


def test_a_column_with_a_printed_stand_in_says_so_and_is_counted_apart(tmp_path):
    table = Table(
        cells([("rho", "printed", 0.75, 0.1), ("rho", "own", 0.2, 0.1)]),
        stand_ins={"printed": "Imputed with the printed equation."},
    )
    origin = exhibit([("rho", "printed", "0.75"), ("rho", "own", "0.75")])
    found = compare([table_record(table, origin)])
    assert headline(found).endswith(
        "0 exact, 0 close, 0 inconclusive and 1 different. "
        "Of 1 more, made with a printed stand-in, 1 exact, 0 close, 0 inconclusive and 0 different."
    )
    counts = summary_table(found).cells.set_index(["row", "column"])["value"]
    assert (counts["gs/estimates", "exact"], counts["gs/estimates/stand_in", "exact"]) == (0, 1)
    page = written(table, tmp_path, origin)["md"].read_text()
    assert "printed†" in page and "own†" not in page and "† Imputed with the printed" in page


def test_kinds_are_counted_apart_a_repeat_once_and_partial_files_never():
    kinds = {"a": "", "b": "count", "c": "nuisance", "d": "repeat", "e": "count"}
    table = Table(cells((row, "x", 1.0) for row in kinds), not_comparable={"e,*": "waves lack"})
    origin = exhibit([(row, "x", "1", "", "", kind) for row, kind in kinds.items()])
    found = compare([table_record(table, origin)])
    counts = summary_table(found).cells.groupby("row")["value"].sum()
    assert counts.to_dict() == {
        "gs/estimates": 1,
        "gs/other coefficients": 1,
        "gs/sample counts": 1,
    }
    assert headline(found).startswith("Of 1 published estimates")
    assert [c.reason for c in found[3:]] == ["counted where it is first printed", "waves lack"]
