"""`incomerisk run`: what it shows, and the places and slips that it copes with."""

import os
import subprocess
import sys

import pytest

from incomerisk.cli import RUN_HELP, snakemake_command
from incomerisk.configuration import refuse_misread_paths
from incomerisk.errors import InputError
from incomerisk.settings import read_yaml
from incomerisk.sources import PACKAGE
from incomerisk.terminal.progress import Progress
from incomerisk.terminal.run import cause_of_failure


def incomerisk_run(folder, *arguments, python=sys.executable, **variables):
    environment = {key: item for key, item in os.environ.items() if key != "XDG_CACHE_HOME"}
    done = subprocess.run(
        [python, "-c", "from incomerisk.cli import main; main()", "run", "-c1", *arguments],
        cwd=folder,
        env=environment | {"PYTHONPATH": str(PACKAGE.parent), **variables},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )
    return done.returncode, done.stdout.splitlines()


def test_a_run_under_a_space_without_a_home_prints_a_few_lines(tmp_path):
    (tmp_path / "My Drive").symlink_to(sys.prefix)
    (tmp_path / "home").write_text("a file, in which not even root can make a folder")
    (tmp_path / "mine.yaml").write_text("# Ejrnæs\nresults: été\n", encoding="utf-16")
    python = tmp_path / "My Drive" / os.path.relpath(sys.executable, sys.prefix)
    arguments = ["--configfile", "mine.yaml", "--", "gs2008_table_2"]
    status, lines = incomerisk_run(tmp_path, *arguments, python=python, HOME=str(tmp_path / "home"))
    assert (status, lines[-1]) == (0, "Wrote été/tables/gs2008_table_2.md"), lines
    assert lines[-2].startswith("2 of 2 jobs") and len(lines) < 10


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["gs_tabel_1"], "gs_tabel_1: no such target; did you mean gs_table_1?"),
        (["--config", "scale=quick", "bpp"], "put -- before it"),
        (["--config", "panel=empty.csv", "--", "read_panel"], "empty.csv: the file is empty"),
    ],
)
def test_a_failure_ends_on_its_cause(tmp_path, arguments, cause):
    (tmp_path / "empty.csv").touch()
    status, lines = incomerisk_run(tmp_path, *arguments)
    assert status == 1 and lines[-1].endswith(cause) and len(lines) < 6, lines


def test_a_crash_is_told_by_its_rule_exception_and_log():
    lines = ["Traceback (most recent call last):", '  File "x.py"', "KeyError: 'phi'"]
    lines += ["Error in rule fit:", "    log: logs/fit.log (check log file(s) for error details)"]
    expected = "incomerisk: fit failed: KeyError: 'phi' Its log is logs/fit.log"
    assert cause_of_failure(lines, ["fit"]) == expected


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252", "utf-8-sig"])
def test_settings_are_read_in_any_encoding(tmp_path, monkeypatch, encoding):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.yaml").write_text("results: Ejrnæs – 1\n", encoding=encoding)
    copy = snakemake_command(["--configfile=mine.yaml"])[-1]
    assert (tmp_path / copy).read_text("utf-8") == "results: Ejrnæs – 1\n"
    assert read_yaml("mine.yaml") == {"results": "Ejrnæs – 1"}


def test_a_folder_that_yaml_respells_is_refused_and_a_plain_number_is_not(tmp_path):
    (tmp_path / "a.yaml").write_text("results: 010")
    config = {"data": None, "panel": None, "results": "8"}
    with pytest.raises(InputError, match=r"write \./010"):
        refuse_misread_paths(config, [tmp_path / "a.yaml"], [])
    refuse_misread_paths(config, [tmp_path / "a.yaml"], ["results=8"])


def test_the_time_left_weighs_the_jobs_to_come():
    progress = Progress({"short": 1, "long": 10})
    for line in ("Job stats:", "job  count", "short  6", "long  3", "total  9"):
        progress.read(line, 0)
    for job in range(6):  # one after another, each at half the earlier speed
        progress.read("localrule short:", 2 * job)
        progress.read(f"    jobid: {job}", 2 * job)
        progress.read(f"Finished jobid: {job} (Rule: short)", 2 * job + 2)
    assert progress.line(12) == "6 of 9 jobs after 12 s, about 60 s left"


def test_the_help_fits_a_screen():
    assert len(RUN_HELP.splitlines()) <= 22 and max(map(len, RUN_HELP.splitlines())) <= 88
