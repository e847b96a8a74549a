"""A table's record laid out as a grid of strings, which LaTeX, Markdown, HTML and PDF all print."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import NamedTuple

from incomerisk.exhibits.record import Cell, TableRecord, blank_cell, provenance, warnings_on

STUB_WIDTH, WIDE_TABLE_STUB_WIDTH = 56, 32  # characters, after which a row label wraps
TEXT_WIDTH = 30  # the same for a text cell
HEAD_WIDTH = 11  # a column's heading may be this wide, however narrow its numbers
GAP = 2
MARKS = {
    "bound": ("bound", "the estimate is at a limit of its range, and has no standard error"),
    "unidentified": ("n.i.", "not identified by these data"),
    "held": ("held", "fixed, not estimated"),
}
DAGGER = "†"


class Entry(NamedTuple):
    """What one place of the grid shows. `mark` is the letter of a footnote."""

    value: str = ""
    se: str = ""
    mark: str = ""


@dataclass(frozen=True)
class Column:
    """A printed column: `part` is "Ours", "Published" or, with nothing to compare, empty."""

    part: str
    entries: Sequence[Entry]
    is_text: bool = False

    @property
    def width(self) -> int:
        widest = max(len(text) for entry in self.entries for text in (entry.value, entry.se))
        return max(min(widest, TEXT_WIDTH), len(self.part))


@dataclass(frozen=True)
class Group:
    """The printed columns under one column heading."""

    label: str
    columns: Sequence[Column]

    @property
    def width(self) -> int:
        """Characters across, with room for the heading in about three lines."""
        longest_word = min(max(map(len, self.label.split()), default=0), TEXT_WIDTH)
        head = max(min(len(self.label), HEAD_WIDTH), longest_word, len(self.label) // 3)
        return max(sum(column.width + GAP for column in self.columns), head + GAP)

    @property
    def heading_lines(self) -> list[str]:
        return textwrap.wrap(self.label, max(self.width - GAP, 1), break_on_hyphens=False) or [""]


@dataclass(frozen=True)
class Grid:
    """Row labels, section headings by row number, column groups, and the notes beneath."""

    stub: str
    labels: Sequence[str]
    sections: dict[int, str]
    groups: Sequence[Group]
    notes: Sequence[str]
    stub_limit: int = STUB_WIDTH
    warnings: Sequence[str] = ()

    @property
    def columns(self) -> list[Column]:
        return [column for group in self.groups for column in group.columns]

    @property
    def has_parts(self) -> bool:
        return any(column.part for column in self.columns)

    @property
    def stub_width(self) -> int:
        return min(max(map(len, [self.stub, *self.labels])), self.stub_limit)

    @property
    def width(self) -> int:
        return self.stub_width + sum(group.width for group in self.groups)

    def row(self, index: int) -> list[Entry]:
        return [column.entries[index] for column in self.columns]


def number(value: float | str | None, digits: int) -> str:
    """A number as printed: thousands apart, a true minus sign, and no sign on a zero."""
    if value is None or isinstance(value, str):
        return value or ""
    if abs(value) >= 1e10:
        return f"{value:.2e}".replace("-", "−")
    return f"{value:z,.{digits}f}".replace("-", "−")


def as_printed(text: str) -> str:
    """A published number with the digits that it had in print."""
    if not text or "e" in text.lower():
        return text.replace("-", "−")
    return number(float(text), len(text.partition(".")[2]))


def _entry(value: str, se: str, mark: str = "") -> Entry:
    return Entry(value, f"({se})" if se else "", mark)


def _se_apart(column: Column) -> list[Column]:
    if not any(entry.se for entry in column.entries):
        return [column]
    return [
        replace(column, entries=[entry._replace(se="") for entry in column.entries]),
        Column("(s.e.)" if column.part else "", [Entry(entry.se) for entry in column.entries]),
    ]


def _our_entry(cell: Cell) -> Entry:
    error = MARKS[cell["mark"]][0] if cell.get("mark") else number(cell["se"], cell["digits"])
    return _entry(number(cell["value"], cell["digits"]), error)


def _legend(record: TableRecord) -> list[str]:
    """What the marks in the cells, and the daggers over the columns, mean."""
    used = {cell.get("mark") for cell in record["cells"]}
    stand_ins = dict.fromkeys(record.get("stand_ins", {}).values())
    return [f"{DAGGER} {sentence}" for sentence in stand_ins] + [
        f"({word}): {meaning}." for mark, (word, meaning) in MARKS.items() if mark in used
    ]


def _columns(cells: Sequence[Cell | None], marks: dict[str, str], label: str) -> list[Column]:
    """Our column, and beside it the truth or the published one, if there is either."""
    ours = [_our_entry(cell) if cell else Entry() for cell in cells]
    if any(cell and "truth" in cell for cell in cells):
        truths = [Entry(number(c.get("truth"), c["digits"])) if c else Entry() for c in cells]
        return [Column("Ours", ours), Column("Truth", truths)]
    printed = [
        _entry(
            as_printed(c["published"]),
            as_printed(c["published_se"]),
            marks.get(c["not_comparable"], ""),
        )
        if c and (c["published"] or c["published_se"])
        else Entry()
        for c in cells
    ]
    if any(entry != Entry() for entry in printed):
        return [Column("Ours", ours), Column(label, printed)]
    is_text = all(c is None or not isinstance(c["value"], float) for c in cells)
    return [Column("", ours, is_text)]


def _footnotes(shown: Sequence[Cell]) -> tuple[dict[str, str], list[str]]:
    """A letter for each reason why a published number cannot be compared, and the notes."""
    reasons = list(dict.fromkeys(c["not_comparable"] for c in shown if c["published"]))
    if len(reasons) == 1 and reasons[0]:
        return {}, [f"The published values are not comparable: {reasons[0].rstrip('.')}."]
    marks = {
        reason: ascii_lowercase[n % 26] * (n // 26 + 1)
        for n, reason in enumerate(filter(None, reasons))
    }
    return marks, [f"({mark}) Not comparable: {why.rstrip('.')}." for why, mark in marks.items()]


def grid(record: TableRecord) -> Grid:
    """The whole table. A published number is shown wherever its row and column are."""
    rows, columns = dict(record["rows"]), dict(record["columns"])
    blanks = [
        blank_cell(entry)
        for entry in record["unmatched"]
        if entry["row"] in rows and entry["column"] in columns
    ]
    at = {(cell["row"], cell["column"]): cell for cell in [*record["cells"], *blanks]}
    with_truth = {cell["column"] for cell in record["cells"] if "truth" in cell}
    marks, footnotes = _footnotes([c for c in at.values() if c["column"] not in with_truth])
    groups, heading = [], record.get("published_label", "Published")
    for key, label in columns.items():
        printed = _columns([at.get((row, key)) for row in rows], marks, heading)
        if record["se_beside"]:
            printed = [half for column in printed for half in _se_apart(column)]
        groups.append(Group(label + DAGGER * (key in record.get("stand_ins", ())), printed))
    sections = {
        n: record["sections"][row] for n, row in enumerate(rows) if row in record["sections"]
    }
    notes = [*record["notes"], *_legend(record), *footnotes, provenance(record)]
    labels = list(rows.values())
    return Grid(record["stub"], labels, sections, groups, notes, warnings=warnings_on(record))


def select_rows(whole: Grid, rows: Sequence[int]) -> Grid:
    """The grid of some rows. Each section that has a row among them keeps its heading."""
    sections, last = {}, None
    for place, row in enumerate(rows):
        start = max((first for first in whole.sections if first <= row), default=None)
        if start is not None and start != last:
            sections[place] = whole.sections[start]
        last = start
    groups = [
        Group(g.label, [replace(c, entries=[c.entries[row] for row in rows]) for c in g.columns])
        for g in whole.groups
    ]
    labels = [whole.labels[row] for row in rows]
    return replace(whole, labels=labels, sections=sections, groups=groups)


def _even_shares(groups: Sequence[Group], room: int) -> list[Sequence[Group]]:
    """The fewest runs of about equally many groups such that each fits into `room`."""
    for count in range(1, len(groups)):
        size = -(-len(groups) // count)
        shares = [groups[start : start + size] for start in range(0, len(groups), size)]
        if all(sum(group.width for group in share) <= room for share in shares):
            return shares
    return [[group] for group in groups]


def blocks(whole: Grid, width: int) -> Iterator[Grid]:
    """A table cut into blocks of columns at most `width` characters wide, to print one under
    another. A block leaves out the rows in which it has nothing."""
    if whole.width > width:
        whole = replace(whole, stub_limit=WIDE_TABLE_STUB_WIDTH)
    shares = _even_shares(whole.groups, width - whole.stub_width)
    for share in shares:
        block = replace(whole, groups=share)
        filled = [n for n in range(len(block.labels)) if set(block.row(n)) != {Entry()}]
        yield select_rows(block, filled) if len(shares) > 1 and filled else block
