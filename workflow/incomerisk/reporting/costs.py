"""The time and memory of the jobs behind a run's exhibits, from their receipts and timings."""

import csv
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from incomerisk.logs import timing_file
from incomerisk.receipts import Receipts


class JobCost(NamedTuple):
    """A job's times include those of the checkpoints that it took over from an earlier attempt."""

    rule: str
    after: list[str]
    seconds: float
    cpu_seconds: float
    memory_mb: float


def job_costs(results: Path, outputs: Iterable[str]) -> dict[str, JobCost]:
    """Each job by its first output, after those that it waited for."""
    history = Receipts(results).history(outputs)
    made_by = {name: job for job, receipt in history.items() for name, _ in receipt["outputs"]}
    costs = {}
    for job, receipt in history.items():
        timing = timing_file(results / (receipt["log"] or ""))
        lines = timing.read_text().splitlines() if timing and timing.exists() else []
        measured = next(csv.DictReader(lines, delimiter="\t"), {})
        after = [made_by[name] for name, _ in receipt["inputs"] if name in made_by]
        readings = (float(measured.get(key, 0)) for key in ("s", "cpu_time", "max_rss"))
        costs[job] = JobCost(receipt["rule"], after, *readings)
    return costs


def by_rule(costs: Mapping[str, JobCost]) -> dict[str, dict[str, float]]:
    rules: dict[str, list[JobCost]] = {}
    for job in costs.values():
        rules.setdefault(job.rule, []).append(job)
    return {
        rule: {
            "jobs": len(jobs),
            "seconds": round(sum(job.seconds for job in jobs), 1),
            "longest_job_seconds": round(max(job.seconds for job in jobs), 1),
            "cpu_seconds": round(sum(job.cpu_seconds for job in jobs), 1),
            "longest_cpu_seconds": round(max(job.cpu_seconds for job in jobs), 1),
            "peak_memory_mb": round(max(job.memory_mb for job in jobs)),
        }
        for rule, jobs in rules.items()
    }


def longest_chain(costs: Mapping[str, JobCost]) -> list[tuple[str, float]]:
    """Rule and CPU seconds along the chain of jobs that no number of cores would shorten."""

    def length(chain: list[tuple[str, float]]) -> float:
        return sum(seconds for _, seconds in chain)

    chains: dict[str, list[tuple[str, float]]] = {}
    for name, job in costs.items():
        before = max((chains[other] for other in job.after), key=length, default=[])
        chains[name] = [*before, (job.rule, job.cpu_seconds)]
    return max(chains.values(), key=length, default=[])
