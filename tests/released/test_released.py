"""What version 0.1.0 offered. The files beside this one are that version's own."""

import shutil
from importlib import import_module
from pathlib import Path

import pytest

from incomerisk.released import moved_modules, translated
from support.project import Project

HERE = Path(__file__).parent
SHOWN_IN_ITS_DOCS = {
    "api": "Environment Estimate Grid InputError Parameters Solution Specification estimate "
    "simulate_panel solve_model",
    "catalogue": "STUDY_TITLES",
    "checkpoints": "replicate",
    "compiled": "kernel",
    "exhibits.figure": "Figure",
    "guvenen_smith.linear_quadratic": "LinearQuadratic growth_on_past_growth",
    "imputation.demand": "estimate_demand impute_log_consumption",
    "randomness": "stream",
    "samples.ledger": "Ledger",
    "surveys.crosswalk": "all_names",
    "surveys.prices": "",
}


@pytest.mark.parametrize("module", SHOWN_IN_ITS_DOCS)
def test_the_imports_of_its_docs(module):
    assert set(SHOWN_IN_ITS_DOCS[module].split()) <= set(dir(import_module(f"incomerisk.{module}")))


def test_every_moved_module_is_found_and_gives_the_same_objects():
    for module in moved_modules():
        import_module(module)
    old, new = (import_module(f"incomerisk.{m}.parameters") for m in ("guvenen_smith", "gs.model"))
    assert old.Parameters is new.Parameters
    with pytest.raises(ModuleNotFoundError):
        import_module("incomerisk.guvenen_smith.never_there")


def test_its_keys_are_moved_and_todays_name_wins():
    old = {
        "gs_data": {"psid": {"least_food": 1, "least_income": 2}},
        "gs": {"variants": {"main": {"panels": 3}}, "data": {"psid": {"least_food": 4}}},
        "abe": {"variants": {"mine": {"label": "A"}}},
        "kaplan": {"specifications": {"mine": {"label": "K"}}},
    }
    assert translated(old) == {
        "gs": {
            "presets": {"main": {"panels": 3}},
            "data": {"psid": {"least_food": 4, "least_income": 2}},
        },
        "abe": {"tables": {"abe_table_robustness": {"mine": {"label": "A"}}}},
        "kaplan": {"tables": {"kaplan_table_3": {"mine": {"label": "K"}}}},
    }


def test_every_target_is_planned_under_its_whole_config_files(tmp_path):
    shutil.copytree(HERE / "config", tmp_path / "config")
    (tmp_path / "panel.csv").touch()
    targets = (HERE / "targets.txt").read_text().split()
    jobs = Project(tmp_path).planned(*targets, config=["panel=panel.csv"])
    assert set(targets) <= set(jobs)


def test_its_results_folder_is_taken_up_and_brought_up_to_date(tmp_path):
    project = Project(tmp_path)
    shutil.copytree(HERE / "results", project.results)
    table = project.results / "tables" / "gs2008_table_2.csv"
    before = table.read_text()
    table.write_text(before + "stale,stale,1,,,\n")
    project.run("gs2008_table_2")
    assert table.read_text() == before
