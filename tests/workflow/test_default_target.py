"""What the default target leaves behind."""

import base64
import hashlib
import json
import re

import pandas as pd
import pytest

from incomerisk.catalogue import STUDY_TITLES, read_catalogue
from incomerisk.cli import ROOT, main
from incomerisk.errors import InputError
from incomerisk.reference.store import store
from incomerisk.settings import read_yaml
from support.latex import compile_latex, needs_latex
from support.project import Project

EXHIBITS = {
    name: entry
    for name, entry in read_catalogue(ROOT / "config" / "exhibits").items()
    if entry["study"] in STUDY_TITLES and entry["source"] != "panel"
}
FIGURES = [name for name in EXHIBITS if "_figure_" in name]
TABLES = [name for name in EXHIBITS if name not in FIGURES]


def test_tables_have_the_long_form_and_state_their_origin(replicated):
    for name in TABLES:
        table = pd.read_csv(replicated.results / "tables" / f"{name}.csv")
        assert list(table) == ["row", "column", "value", "se", "published", "published_se"], name
        assert table["value"].notna().any(), name
        page = (replicated.results / "tables" / f"{name}.md").read_text("utf-8")
        assert "Scale: quick" in page, name
        assert ("(synthetic data)" in page) == (EXHIBITS[name]["source"] == "surveys"), name


def test_estimates_from_the_synthetic_surveys_stand_beside_their_truth(replicated):
    def truths(name):
        record = json.loads((replicated.results / f"work/exhibits/{name}.json").read_text("utf-8"))
        return {(cell["row"], cell["truth"]) for cell in record["cells"] if "truth" in cell}

    true = read_yaml(ROOT / "config" / "surveys.yaml")["surveys"]["synthetic"]["parameters"]
    for name in ("1", "bridge", "s6", "s7", "grid"):
        assert ("rho", true["rho"]) in truths(f"gs_table_{name}"), name
    for demand in (dict(truths("gs_table_s5")), dict(truths("bpp_table_2"))):
        assert demand["white"] == pytest.approx(0.08) and "log_c" not in demand  # both are nominal
    for name in ("ridge", "profiles"):
        drawn = pd.read_csv(replicated.results / "figures" / f"gs_figure_{name}.csv")
        assert true["theta"] in drawn.loc[drawn["series"] == "Truth", ["x", "y"]].to_numpy(), name


def test_every_figure_plots_something(replicated):
    for name in FIGURES:
        assert pd.read_csv(replicated.results / "figures" / f"{name}.csv")["y"].notna().any(), name


@needs_latex
@pytest.mark.parametrize("name", [*TABLES, "scorecard"])
def test_every_table_compiles_and_fits_the_page(replicated, tmp_path, name):
    source = replicated.results / "tables" / f"{name}.tex"
    assert compile_latex(source, tmp_path) == []
    assert "U+" not in source.read_text(), "a character is missing from exhibits/latex_text.py"


def test_the_scorecard_has_every_published_number_and_counts_none(replicated):
    scorecard = pd.read_csv(replicated.results / "tables" / "scorecard.csv")
    verdicts = scorecard.loc[scorecard["column"] == "verdict", "value"]
    files = [ROOT / "config" / "published" / f"{name}.csv" for name in TABLES]
    assert len(verdicts) == sum(pd.read_csv(f)["published"].count() for f in files if f.exists())
    assert verdicts.str.startswith("not comparable: ").all()


def test_the_report_holds_every_exhibit(replicated):
    page = (replicated.results / "report.html").read_text("utf-8")
    assert [name for name in EXHIBITS if f' id="{name}"' not in page] == []
    image = (replicated.results / "figures" / f"{FIGURES[-1]}.png").read_bytes()
    assert base64.b64encode(image).decode() in page
    pdf = (replicated.results / "report.pdf").read_bytes()
    assert len(re.findall(rb"/Subtype ?/Image", pdf)) >= len(FIGURES)


def test_the_manifest_records_inputs_settings_and_costs(replicated):
    manifest = json.loads((replicated.results / "manifest.json").read_text("utf-8"))
    assert (manifest["seed"], manifest["config"]["scale"]) == (1, "quick")
    name, entry = next(iter(manifest["inputs"].items()))
    assert entry["sha256"] == hashlib.sha256((replicated.results / name).read_bytes()).hexdigest()
    assert manifest["versions"]["packages"]["pandas"] == pd.__version__
    jobs = replicated.planned("--forceall")
    measured = {rule: cost["jobs"] for rule, cost in manifest["rules"].items()}
    assert set(jobs) - set(measured) <= {"all", "write_manifest", "write_report"}
    assert measured == {rule: jobs[rule] for rule in measured}


def test_snakemakes_own_report_lists_the_exhibits(replicated, tmp_path):
    replicated.run("--report", tmp_path / "provenance.html")
    page = (tmp_path / "provenance.html").read_text("utf-8")
    assert f"{FIGURES[0]}.png" in page
    assert f"{TABLES[0]}.csv" in page


def test_the_manual_lists_each_exhibit_with_its_function(tmp_path):
    project = Project(tmp_path)
    project.run("index_exhibits")
    index = (project.results / "work" / "exhibit_index.md").read_text("utf-8")
    assert (ROOT / "docs" / "exhibits.md").read_text("utf-8") == index, "run `make readme`"


def test_the_tidy_ce_holds_each_household_once_though_two_sources_have_it(replicated):
    once, all_sources = (
        set(pd.read_parquet(replicated.results / f"work/surveys/{name}.parquet")["survey"])
        for name in ("ce", "ce_sources")
    )
    assert all_sources - once == {"interview"} and "extract" in once


def test_verify_says_first_that_the_run_is_of_another_kind(replicated, capsys):
    with pytest.raises(SystemExit, match="1"):
        main(["verify", str(replicated.results)])
    first, second = capsys.readouterr().out.splitlines()[:2]
    assert "synthetic" in first and second == "The scale differs: quick, not full."
    with pytest.raises(InputError, match="needs the real surveys"):
        store(replicated.results, replicated.folder / "reference")
