"""The stored reference, the pages written from it, and `incomerisk verify`."""

import csv
import json
import re
import shutil

import pytest

from incomerisk.catalogue import PARTS, declared
from incomerisk.cli import main
from incomerisk.reference.pages import outdated_pages
from incomerisk.reference.verify import verify
from incomerisk.reporting.answer import answer
from incomerisk.reporting.contents import assemble
from incomerisk.reporting.scorecard import compare
from incomerisk.reporting.stored import FOLDER, stored_records
from incomerisk.sources import ROOT


@pytest.fixture
def run(tmp_path):
    shutil.copytree(FOLDER / "tables", tmp_path / "tables")
    return tmp_path


def change(path, row, column, how):
    lines = list(csv.reader(path.read_text("utf-8").splitlines()))
    (line,) = (line for line in lines if line[:2] == [row, column])
    line[2] = how(float(line[2]), float(line[3] or 0))
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(lines)


def test_the_pages_say_what_the_reference_does():
    assert list(outdated_pages(ROOT)) == [], "run `make reference`"


def test_a_page_that_drifts_is_noticed(tmp_path):
    shutil.copytree(FOLDER, tmp_path / "results" / "reference")
    text = (ROOT / "README.md").read_text("utf-8")
    (tmp_path / "README.md").write_text(re.sub(r"\d+ exact", "999 exact", text), "utf-8")
    assert outdated_pages(tmp_path) == {tmp_path / "README.md": text}


def test_the_reference_is_a_whole_run_on_the_real_surveys_and_holds_no_path():
    records = stored_records()
    wanted = {n for n, e in declared().items() if e["study"] in PARTS and e["source"] != "panel"}
    assert {r["id"] for r in records} >= {name for name in wanted if "_figure_" not in name}
    assert {(r["scale"], r["synthetic"]) for r in records} == {("full", False)}
    assert "not computed" not in {comparison.reason for comparison in compare(records)}
    for path in [*FOLDER.rglob("*.json"), *FOLDER.rglob("*.csv")]:
        assert not re.search(r"[\s\",]/\w+/\w+", path.read_text("utf-8")), path


def test_a_synthetic_report_opens_with_the_stored_answer_and_says_so():
    manifest = json.loads((FOLDER / "manifest.json").read_bytes())
    report = assemble([], {}, [], manifest | {"synthetic": True}, FOLDER)
    assert "not from this run" in report.warning and report.answer == answer(stored_records())
    risk = next(r for r in stored_records() if r["id"] == "summary_table_risk")
    (known,) = (c for c in risk["cells"] if (c["row"], c["column"]) == ("known_at_entry", "kaplan"))
    assert f"{100 * known['value']:.0f}% in Kaplan" in dict(report.answer)["Risk"]
    assert not assemble([], {}, [], manifest, FOLDER).stored


@pytest.mark.parametrize(
    ("name", "place", "how", "agrees"),
    [
        ("bpp_table_6", ("phi", "all"), lambda value, se: value * (1 + 1e-9), True),
        ("bpp_table_6", ("phi", "all"), lambda value, se: value + 0.001, False),
        ("bpp_table_6", ("phi", "all"), lambda value, se: "", False),
        ("gs_table_1", ("rho", "benchmark"), lambda value, se: value + 0.1 * se, True),
        ("gs_table_1", ("rho", "benchmark"), lambda value, se: value + 0.5 * se, False),
        ("gs_table_1", ("rho", "benchmark"), lambda value, se: "nan", False),
    ],
)
def test_verify_allows_for_rounding_and_names_a_planted_error(run, name, place, how, agrees):
    change(run / "tables" / f"{name}.csv", *place, how)
    lines, verdict = verify(run, FOLDER)
    named = [
        line for line in lines if line.startswith(f"{name}: row {place[0]}, column {place[1]}")
    ]
    assert (verdict, len(named), len(lines)) == (agrees, 1 - agrees, 4 - agrees)


def test_verify_of_a_folder_without_tables_is_an_error_not_an_agreement(tmp_path):
    with pytest.raises(SystemExit, match="none of the reference's tables"):
        main(["verify", str(tmp_path)])
