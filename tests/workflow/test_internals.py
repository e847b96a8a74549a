"""What reaches into Snakemake: results are judged by contents, and a lost internal is harmless."""

import os
import shutil

import numpy as np
import pandas as pd
import pytest

from support.project import Project, copy_of_checkout

NOTHING = "Nothing to be done"


def write_panel(path, level):
    rng = np.random.default_rng(0)
    cells = {"id": np.arange(300) // 5, "year": 1990 + np.arange(300) % 5}
    logs = {name: level + rng.normal(0, 0.3, 300) for name in ("log_income", "log_consumption")}
    pd.DataFrame(cells | {"age": cells["year"] - 1960} | logs).to_csv(path, index=False)


def test_what_is_current_follows_from_contents_in_any_working_folder(tmp_path):
    panel, older = tmp_path / "panel.csv", tmp_path / "older.csv"
    write_panel(panel, 10)
    write_panel(older, 11)
    os.utime(older, (0, 0))

    def level(results):
        return pd.read_parquet(tmp_path / results / "work/panel/panel.parquet").log_income.mean()

    def run(folder, results="results"):
        config = ["panel=../panel.csv", f"results=../{results}"]
        return Project(tmp_path / folder).run("read_panel", config=config)

    run("first")
    panel.write_bytes(panel.read_bytes())  # a later date alone
    shutil.copytree(tmp_path / "results", tmp_path / "copy", copy_function=shutil.copy)
    assert NOTHING in run("second", "copy")
    older.replace(panel)
    run("first")
    run("third", "copy")
    assert (level("results"), level("copy")) == pytest.approx((11, 11), abs=0.1)


def test_a_lost_internal_costs_a_warning_and_an_edit_still_reruns(tmp_path):
    code = copy_of_checkout(tmp_path / "code")
    internals = code / "rules" / "internals.smk"
    text = internals.read_text()
    for name in ("update_needrun\n", "update_needrun,", "register_resource", "workflow.scheduler"):
        text = text.replace(f".{name}", f".gone_{name}").replace(f" {name}.", f" {name}_gone.")
    internals.write_text(text)
    project = Project(tmp_path / "run", code)
    assert project.run("index_exhibits").count("This version of Snakemake cannot") == 3
    with project.edited("workflow/incomerisk/reporting/index.py"):
        assert project.planned("index_exhibits")
