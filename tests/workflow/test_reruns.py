"""What runs again, and that it gives the same numbers."""

import os
import shutil
import signal
import time

import pytest

REPORT_RULES = {"write_scorecard", "write_manifest", "write_report", "all"}
LIBRARY = "workflow/incomerisk"


def test_a_second_run_does_nothing(replicated):
    assert "Nothing to be done" in replicated.run()


def test_deleting_one_table_rebuilds_that_table_and_the_report_alone(replicated, tmp_path):
    project = replicated.fork(tmp_path / "fork")
    (project.results / "tables" / "gs_table_s4.tex").unlink()
    jobs = project.planned()
    assert set(jobs) >= REPORT_RULES
    assert jobs.total() == len(REPORT_RULES) + 1
    project.run("results/tables/gs_table_s4.tex")
    assert project.tables() == replicated.tables()


def test_editing_the_solver_reruns_estimation_but_no_reader_or_other_study(replicated):
    with replicated.edited(f"{LIBRARY}/gs/model/solver.py"):
        jobs = replicated.planned()
        assert replicated.planned("gs_table_s4", "gs_table_s5", "bpp", "abe", "kaplan") == {}
    assert {"search_gs", "estimate_gs"} <= jobs.keys()
    assert not [rule for rule in jobs if rule.startswith(("read_", "select_"))]


@pytest.mark.parametrize(("module", "verb"), [("style", "plot"), ("markdown", "tabulate")])
def test_editing_the_look_of_exhibits_reruns_no_estimation(replicated, module, verb):
    with replicated.edited(f"{LIBRARY}/exhibits/{module}.py"):
        jobs = set(replicated.planned()) - REPORT_RULES
    assert jobs == {verb}


def test_the_manifest_follows_an_edit_to_a_file_that_no_job_imports(replicated):
    with replicated.edited("rules/bpp.smk"):
        assert set(replicated.planned()) == {"write_manifest", "write_report", "all"}


def test_changing_a_setting_reruns_what_it_feeds(replicated):
    jobs = replicated.planned(config=["bpp={tables: {bpp_table_7: {mine: {min_cell: 40}}}}"])
    assert {rule: jobs[rule] for rule in jobs.keys() - REPORT_RULES} == {
        "estimate_bpp_columns": 1,
        "tabulate": 1,
    }


def test_one_core_gives_the_same_tables_as_two(replicated, tmp_path):
    project = replicated.fork(tmp_path / "fork")
    shutil.rmtree(project.results / "checkpoints")
    project.run("bpp", "--forcerun", "select_bpp_samples", cores=1)
    assert project.tables("bpp") == replicated.tables("bpp")


def test_a_killed_monte_carlo_resumes_to_the_numbers_of_an_unbroken_one(replicated, tmp_path):
    target = "results/work/gs/experiments/income_only/0-8.json"  # more replications than so far
    unbroken, killed = replicated.fork(tmp_path / "unbroken"), replicated.fork(tmp_path / "killed")
    shutil.rmtree(unbroken.results / "checkpoints")
    unbroken.run(target)

    def finished():
        pieces = killed.results.glob("checkpoints/gs/income_only/*/[0-9]*.json")
        return {path: path.stat().st_mtime_ns for path in pieces}

    earlier = finished()
    assert earlier
    with killed.start(target) as process:
        while len(finished()) < len(earlier) + 2:
            assert process.poll() is None, process.stdout.read()
            time.sleep(0.01)
        os.killpg(process.pid, signal.SIGKILL)
    at_the_kill = finished()
    assert not (killed.folder / target).exists()

    killed.run("--unlock")
    killed.run(target, "--rerun-incomplete")
    assert (killed.folder / target).read_bytes() == (unbroken.folder / target).read_bytes()
    assert earlier.items() < at_the_kill.items() < finished().items(), "nothing is computed twice"
