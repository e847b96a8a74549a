"""What a global search hands from job to job."""

from typing import TypedDict


class Pretest(TypedDict):
    """The objective at a numbered point."""

    index: int
    point: list[float]
    value: float


class Search(Pretest):
    """Where the local search of this number ended."""

    evaluations: int
    converged: bool
