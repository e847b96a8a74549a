"""TikTak, a global search: Sobol pre-tests, then local searches drawn ever closer to the best.

Local searches run in waves, and the best point is updated between waves only. A start therefore
depends on the finished waves alone, and the result is the same however the work is split in jobs.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import numpy as np
from scipy.stats import qmc

from incomerisk.checkpoints import Checkpoints
from incomerisk.inference.records import Pretest, Search
from incomerisk.inference.search import Box, Optimum, Residuals
from incomerisk.logs import progress

PRETESTS_PER_CHECKPOINT = 50
LocalSearch = Callable[[np.ndarray], Optimum]
Tried = TypeVar("Tried", bound=Pretest)


@dataclass(frozen=True)
class Schedule:
    """How hard to search.

    The search stops before all `starts` once `patience` waves in a row have together lowered the
    best value by less than the share `improvement`. With no patience every start runs.
    """

    pretests: int
    starts: int
    wave_size: int
    patience: int | None = None
    improvement: float = 1e-3


def pretest(
    residuals: Residuals,
    box: Box,
    schedule: Schedule,
    rng: np.random.Generator,
    store: Checkpoints,
    job: int = 0,
    jobs: int = 1,
) -> list[Pretest]:
    """The objective at this job's share of the Sobol points."""
    power = int(np.ceil(np.log2(schedule.pretests)))
    points = box.point(qmc.Sobol(len(box.lower), rng=rng).random_base2(power))

    def block(first: int, end: int) -> list[Pretest]:
        values = {i: float(np.sum(residuals(points[i]) ** 2)) for i in range(first, end)}
        return [{"index": i, "point": points[i].tolist(), "value": v} for i, v in values.items()]

    records = []
    firsts = range(0, schedule.pretests, PRETESTS_PER_CHECKPOINT)[job::jobs]
    for first in progress(firsts, f"pre-tests, in blocks of {PRETESTS_PER_CHECKPOINT}"):
        end = min(first + PRETESTS_PER_CHECKPOINT, schedule.pretests)
        records += store.recall(f"pretests-{first}-{end}", partial(block, first, end))
    return records


def ranked(records: Collection[Tried]) -> list[Tried]:
    """The records with a finite value, best first."""
    finite = (record for record in records if np.isfinite(record["value"]))
    return sorted(finite, key=lambda record: (record["value"], record["index"]))


def _has_settled(searches: Collection[Search], schedule: Schedule) -> bool:
    if schedule.patience is None:
        return False
    cut = len(searches) - schedule.patience * schedule.wave_size
    earlier = [search["value"] for search in searches if search["index"] < cut]
    if not earlier:
        return False
    return ranked(searches)[0]["value"] >= (1 - schedule.improvement) * min(earlier)


def next_starts(
    pretests: Collection[Pretest], searches: Collection[Search], schedule: Schedule
) -> list[tuple[int, np.ndarray]]:
    """The next wave, (1 − w)·candidate + w·best with w = √(i/starts), or nothing once done."""
    candidates = ranked(pretests)[: schedule.starts]
    if not candidates:
        raise ArithmeticError("the objective is not finite at any pre-tested point")
    if _has_settled(searches, schedule):
        return []
    starts = []
    for i in range(len(searches), len(candidates))[: schedule.wave_size]:
        start = np.array(candidates[i]["point"])
        if searches:
            weight = np.clip(np.sqrt(i / schedule.starts), 0.1, 0.995)
            start = (1 - weight) * start + weight * np.array(ranked(searches)[0]["point"])
        starts.append((i, start))
    return starts


def search_record(index: int, found: Optimum) -> Search:
    return {
        "index": index,
        "point": found.point.tolist(),
        "value": found.value,
        "evaluations": found.evaluations,
        "converged": found.converged,
    }


def search_from(
    local: LocalSearch, starts: Sequence[tuple[int, np.ndarray]], store: Checkpoints
) -> list[Search]:
    """One local search from each numbered start."""

    def search(index: int, start: np.ndarray) -> Search:
        return search_record(index, local(start))

    return [
        store.recall(f"search-{index}", partial(search, index, start))
        for index, start in progress(starts, "local searches")
    ]


def finish(
    local: LocalSearch,
    pretests: Collection[Pretest],
    searches: Collection[Search],
    schedule: Schedule,
    store: Checkpoints,
) -> list[Search]:
    """Run the waves that remain after `searches`, and return all searches, best first."""
    done = list(searches)
    while starts := next_starts(pretests, done, schedule):
        done += search_from(local, starts, store)
    return ranked(done)
