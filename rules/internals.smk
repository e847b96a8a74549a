"""All that Snakemake offers no public means for. Tested in tests/workflow/test_internals.py.

Each adjustment is skipped with a warning if the internal that it needs has gone. Snakemake then
behaves as it does by default, and the params still make a job run again after an edit.
"""

import difflib
import shlex
from contextlib import contextmanager

from incomerisk.machine import memory_budget_mb
from incomerisk.receipts import Job, Receipts


@contextmanager
def if_possible(purpose):
    try:
        yield
    except (AttributeError, ImportError, TypeError) as error:
        logger.warning(f"This version of Snakemake cannot {purpose} ({error}).")


def planned(job):
    """What a receipt needs to know of one of Snakemake's jobs."""
    params = dict(job.params.items()) or dict(enumerate(job.params))
    paths = (list(map(str, files)) for files in (job.input, job.output))
    return Job(job.rule.name, *paths, params, str(job.log[0]) if job.log else None)


def judge_by_receipts():
    """Snakemake goes by dates, and by notes in the working folder. Go by contents instead."""
    from snakemake import dag, jobs, persistence
    from snakemake.settings.types import DAGSettings, RerunTrigger

    receipts = Receipts(RESULTS)
    plan, finish = dag.DAG.update_needrun, persistence.PersistenceBase.finished
    _ = jobs.Job.output_mintime, jobs.Reason.params_changed, DAGSettings.rerun_triggers

    async def finished(self, job):
        await finish(self, job)
        if job.output:
            receipts.write(planned(job))

    async def never_older(job):
        return float("inf")

    async def update_needrun(self, *arguments, **options):
        settings = self.workflow.dag_settings
        if settings.rerun_triggers - {RerunTrigger.MTIME}:  # unless the user asks for dates alone
            settings.rerun_triggers = frozenset({RerunTrigger.SOFTWARE_ENV})
            jobs.Job.output_mintime = property(never_older)
            self.workflow.persistence.has_metadata = lambda job: True
            for job in self.jobs:
                if job.output and not self.finished(job):
                    if cause := receipts.change(planned(job)):
                        self.reason(job).params_changed = cause
        await plan(self, *arguments, **options)

    dag.DAG.update_needrun, persistence.PersistenceBase.finished = update_needrun, finished


def quote_the_interpreter():
    """Snakemake hands Python's path to a shell as it is, which fails under `My Drive/`."""
    from snakemake.script import PythonScript
    from snakemake_interface_executor_plugins.executors.remote import RemoteExecutor

    execute, executable = PythonScript._execute_cmd, RemoteExecutor.get_python_executable
    PythonScript._execute_cmd = lambda self, command, **options: execute(
        self, command.replace("{py_exec}", "{py_exec:q}"), **options
    )
    RemoteExecutor.get_python_executable = lambda self: shlex.quote(executable(self))


def suggest_targets():
    """Snakemake takes a misspelt target for a file, and says only that nothing makes it."""
    from snakemake import dag

    build = dag.DAG.init

    async def init(self, *arguments, **options):
        for name in self.targetfiles:
            if os.sep not in name and not Path(name).exists() and RESULTS != Path("."):
                close = difflib.get_close_matches(name, TARGETS, n=1)
                remedy = f"did you mean {close[0]}?" if close else "`incomerisk list` has them all"
                sys.exit(f"incomerisk: {name}: no such target; {remedy}")
        await build(self, *arguments, **options)

    dag.DAG.init = init


with if_possible("run Python from a path with a space"):
    quote_the_interpreter()

with if_possible("suggest a target for a misspelt one"):
    suggest_targets()

with if_possible("tell what is current from the receipts in the results folder"):
    if workflow.is_main_process:
        judge_by_receipts()

# Without this, all rules would need their own `conda:` for `--software-deployment-method conda`.
with if_possible("give all rules the conda environment"):
    for each in workflow.rules:
        each.conda_env = str(ROOT / "envs" / "environment.yaml")

# `--cores 32` on a small machine must not start more jobs than its memory holds.
with if_possible("keep local jobs within the machine's memory"):
    if "mem_mb" not in workflow.resource_settings.resources and workflow.local_exec:
        workflow.register_resource("mem_mb", memory_budget_mb())


onstart:
    # The limit on submissions a second is for clusters. In version 9.27 it adds a polling loop for
    # every finished job, which after a hundred jobs takes much of a core from the others.
    with if_possible("run local jobs without its limit on submissions"):
        if workflow.local_exec:
            workflow.scheduler.job_rate_limiter = None
