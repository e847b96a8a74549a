"""What the selection of a sample, and the reading of a panel, hand to their tables."""

from typing import TypedDict


class Step(TypedDict):
    """A step of a selection, named `row`. The first has dropped no one: None."""

    row: str
    label: str
    dropped: int | None
    remain: int


class PanelAccount(TypedDict):
    """What became of the rows of a user's panel: `read` is `used` plus all that were `left_out`,
    which are counted by reason. `notes` say so in sentences, for a table to print."""

    read: int
    used: int
    left_out: dict[str, int]
    notes: list[str]
    warnings: list[str]
