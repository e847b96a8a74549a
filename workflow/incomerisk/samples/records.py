"""What the selection of a sample hands to its table."""

from typing import TypedDict


class Step(TypedDict):
    """A step of a selection, named `row`. The first has dropped no one: None."""

    row: str
    label: str
    dropped: int | None
    remain: int
