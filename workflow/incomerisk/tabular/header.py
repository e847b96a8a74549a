"""Which columns a caller wants, and where a file has them."""

import re
from collections.abc import Sequence, Set
from dataclasses import dataclass

from incomerisk.errors import InputError

Row = Sequence[object]


class NoHeader(InputError):
    """The file is not the table that was asked for. A caller that searches a folder moves on."""

    def __init__(self, message: str, names: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.names = names  # of the columns that it has


def filled(row: Row) -> int:
    return sum(cell is not None and str(cell).strip() != "" for cell in row)


@dataclass(frozen=True)
class Wanted:
    """The columns to read. A header has all that are `required`, and two at least.

    A file made `by_hand` has names in lower case, whatever their spacing and punctuation, and may
    have notes, short rows and spaces as separators. One that a program wrote has names in upper
    case, otherwise exact (the CE has both AGE_REF and AGE_REF_), and only whole rows.
    """

    names: Set[str]
    required: tuple[str, ...] = ()
    by_hand: bool = False

    def name(self, cell: object) -> str:
        if self.by_hand:
            return re.sub(r"[\W_]+", "_", str(cell).lower()).strip("_")
        return str(cell).strip().strip('"').upper()

    def likeness(self, row: Row) -> tuple[int, bool]:
        """The header is the first row for which this is greatest."""
        names = {self.name(cell) for cell in row if isinstance(cell, str)}
        return len(names.intersection(self.required or self.names)), len(names - {""}) > 1

    def is_header(self, row: Row) -> bool:
        return self.likeness(row)[0] >= max(len(self.required), 2)

    def places(self, header: Row) -> dict[str, int]:
        """Where each wanted column stands in `header`."""
        names = list(map(self.name, header))
        if not self.is_header(header):
            missing = ", ".join(name for name in self.required if name not in names)
            found = ", ".join(filter(None, names))[:600] or "nothing"
            raise NoHeader(
                f"no column {missing or 'that is known'}. "
                f"The table needs {', '.join(self.required) or 'two'}; found {found}",
                names,
            )
        wanted = [name for name in (*self.required, *names) if name in self.names]
        if twice := [name for name in wanted if names.count(name) > 1]:
            raise InputError(f"two columns are named {twice[0]}")
        return {name: names.index(name) for name in wanted}
