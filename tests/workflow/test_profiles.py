"""The profiles: SLURM on a real scheduler if asked, the others against stand-in commands."""

import os
import re
import subprocess

import psutil
import pytest

from incomerisk.cli import ROOT
from support.project import Project

PROFILES = ROOT / "workflow" / "profiles"

# The first job is lost without a trace, as if killed for its memory. The second runs.
SUBMIT = """echo "$@" >> {log}; id=$(wc -l < {log} | tr -d ' ')
for script; do :; done; [ -f "$script" ] || {{ script={log}.sh; cat > "$script"; }}
[ "$id" = 1 ] || sh "$script" > /dev/null 2>&1
echo "{answer}"
"""
SCHEDULERS = {
    "pbs": ("qsub", "$id.server", "qstat", "qstat: Unknown Job Id", "mem={}mb", "walltime={}"),
    "sge": ("qsub", "$id", "qstat", "Following jobs do not exist:", "mem_free={}M", "h_rt={}"),
    "lsf": ("bsub", "Job <$id> is submitted", "bjobs", "Job <1> is not found", "-M {}MB", "-W {}"),
}


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    """Put a shell script on the PATH under a command's name."""
    (tmp_path / "bin").mkdir()
    monkeypatch.setenv("PATH", str(tmp_path / "bin"), prepend=os.pathsep)

    def install(command, script):
        (tmp_path / "bin" / command).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "bin" / command).chmod(0o755)

    return install


@pytest.mark.parametrize("name", SCHEDULERS)
def test_a_lost_job_is_submitted_again_with_more_memory_and_time(tmp_path, stand_in, name):
    submit, answer, status, forgotten, memory, time = SCHEDULERS[name]
    stand_in(submit, SUBMIT.format(log=tmp_path / "submitted", answer=answer))
    stand_in(status, f"echo '{forgotten}' >&2; exit 1")
    project = Project(tmp_path / "run")
    haste = ["--latency-wait", 1, "--seconds-between-status-checks", 1]
    project.run("index_exhibits", "--profile", PROFILES / name, *haste, cores=None)
    assert (project.results / "work" / "exhibit_index.md").exists()
    hour = 60 if name == "lsf" else 3600
    first, second = (tmp_path / "submitted").read_text().splitlines()
    assert memory.format(200) in first and time.format(hour) in first
    assert memory.format(400) in second and time.format(2 * hour) in second


@pytest.mark.parametrize(
    ("name", "answer", "state"),
    [
        ("pbs", "job_state = Q", "running"),
        ("pbs", "job_state = F\n Exit_status = 0", "success"),
        ("pbs", "job_state = C\n exit_status = 0", "success"),
        ("pbs", "job_state = F\n Exit_status = 271", "failed"),
        ("pbs", "qstat: cannot connect to server", "running"),
        ("sge", "job_number: 7", "running"),
        ("sge", "job_number: 7\nerror reason 1: cannot chdir", "failed"),
        ("lsf", "PEND", "running"),
        ("lsf", "DONE", "success"),
        ("lsf", "EXIT", "failed"),
        ("lsf", "LSF is down. Please wait", "running"),
    ],
)
def test_status_of_a_job(stand_in, name, answer, state):
    stand_in(SCHEDULERS[name][2], f"echo '{answer}'")
    stand_in("qdel", "true")
    assert subprocess.check_output([PROFILES / name / "status.sh", "7"], text=True) == f"{state}\n"


@pytest.mark.parametrize(
    ("profile", "share", "together"),
    [([], 0.55, False), (["--profile", PROFILES / "workstation"], 0.001, True)],
)
def test_jobs_run_together_only_if_the_memory_holds_them(tmp_path, profile, share, together):
    rows = (
        f"{n // 3},{1990 + n % 3},{30 + n % 3},{10 + n / 100},{9 + n / 100}\n" for n in range(60)
    )
    (tmp_path / "panel.csv").write_text("id,year,age,log_income,log_consumption\n" + "".join(rows))
    rules = ["index_exhibits", "read_panel"]
    megabytes = int(share * psutil.virtual_memory().total / 1e6)
    asked = ["--set-resources", *(f"{rule}:mem_mb={megabytes}" for rule in rules)]
    output = Project(tmp_path).run(*rules, *profile, *asked, config=["panel=panel.csv"], cores=32)
    assert ("Execute 2 jobs" in output) == together
    assert output.index("Finished jobid") < output.rindex("localrule ") or together


def test_only_exhibits_and_the_report_are_batched_as_short_jobs(tmp_path):
    output = Project(tmp_path).run("--dry-run", "--profile", PROFILES / "pbs", cores=None)
    jobs = re.findall(r"^( *)rule (\w+):$.*?runtime=(\d+)", output, re.M | re.S)
    kinds = {rule: (bool(indent), int(minutes)) for indent, rule, minutes in jobs}
    assert kinds["tabulate"] == kinds["plot"] == kinds["write_report"] == (True, 4)
    assert kinds["estimate_bpp_columns"] == kinds["read_psid"] == (False, 60)
    assert output.count("Group job report") == 1


def test_a_retried_exhibit_gets_more_time(tmp_path):
    options = ["--dry-run", "--attempt", 3, "--profile", PROFILES / "pbs"]
    output = Project(tmp_path).run("gs2008_table_2", *options, cores=None)
    assert re.search(r"rule tabulate:.*?runtime=(\d+)", output, re.S)[1] == "12"


def test_every_job_of_the_full_replication_declares_at_most_2_gb(tmp_path):
    command = ["--dry-run", "--default-resources", "mem_mb=99999"]
    output = Project(tmp_path).run(*command, config=["scale=full"], cores=32)
    asked = dict(re.findall(r"^ *(?:local)?rule (\w+):$.*?mem_mb=(\d+)", output, re.M | re.S))
    assert {rule for rule, megabytes in asked.items() if int(megabytes) > 2000} <= {"all"}
    assert "read_psid" in asked


@pytest.mark.skipif(
    not os.environ.get("INCOMERISK_SLURM"),
    reason="set INCOMERISK_SLURM=1 to submit jobs to this machine's SLURM scheduler",
)
def test_slurm_gives_the_same_tables_as_one_local_core(tmp_path):
    cluster, local = Project(tmp_path / "cluster"), Project(tmp_path / "local")
    accounting = subprocess.run(["sacct"], capture_output=True).returncode == 0
    status = [] if accounting else ["--slurm-status-command", "squeue"]
    output = cluster.run("bpp", "--profile", PROFILES / "slurm", *status, cores=None)
    local.run("bpp", cores=1)
    assert "bpp_table_6.csv" in local.tables()
    assert cluster.tables() == local.tables()
    submitted = output.count("has been submitted with SLURM jobid")
    assert 0 < submitted < len(list(cluster.results.glob("timings/**/*.tsv"))), (
        "small jobs go together"
    )
