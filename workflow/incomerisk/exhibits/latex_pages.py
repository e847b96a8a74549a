"""A table dealt onto the pages of a LaTeX article: letter paper, one-inch margins, 10-point type.

LaTeX is not at hand to ask, so heights are worked out in points, each of them rounded up.
"""

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from incomerisk.exhibits.layout import STUB_WIDTH, TEXT_WIDTH, Grid, blocks, select_rows
from incomerisk.exhibits.markup import spans


class Size(NamedTuple):
    """A size of type: its command, the points from line to line, and the characters in one."""

    command: str
    leading: float
    across: int


SMALL, FOOTNOTE = Size(r"\small", 11, 98), Size(r"\footnotesize", 9.5, 114)
PAGE_HEIGHT = 640  # of 650, for what the counts of wrapped lines may miss
TITLE_LEADING, TITLE_WIDTH, TITLE_SKIPS = 12, 80, 18
RULES, PART_RULES, SECTION_SKIP, ERROR_SKIP, WARNING_SKIP = 19, 5, 5, 2, 3
SCRIPT_SKIP = 1.2  # a superscript, as in σ², stands out above its line
EM_PER_CHARACTER = 0.45  # of a wrapped cell
HANGING_INDENT = "    "


class Page(NamedTuple):
    """One float. The last has all notes, and the others the table's origin alone."""

    blocks: Sequence[Grid]
    notes: Sequence[str]
    size: Size
    share_of_line: float


def _cell_lines(text: str, width: int) -> int:
    if len(text) <= width:
        return 1
    return len(textwrap.wrap(text, width - 2, subsequent_indent=HANGING_INDENT))


def _row_heights(block: Grid, n: int, size: Size) -> tuple[float, float]:
    """Row `n` with its standard errors, and the heading of its section."""
    entries = block.row(n)
    lines = [_cell_lines(entry.value, TEXT_WIDTH) for entry in entries]
    label = _cell_lines(block.labels[n], block.stub_limit)
    if any(entry.se for entry in entries):  # the label rises from the line on which texts begin
        row = (label + max(lines, default=1)) * size.leading + ERROR_SKIP
    else:
        row = max([label, *lines]) * size.leading
    raised = any(sub or sup for _, sub, sup in spans(block.labels[n]))
    row += SCRIPT_SKIP * (label * raised or any(entry.mark for entry in entries))
    starts = [first for first in block.sections if first <= n]
    if not starts:
        return row, 0
    heading = _cell_lines(block.sections[max(starts)], STUB_WIDTH)
    return row, heading * size.leading + SECTION_SKIP


def _head_height(block: Grid, size: Size) -> float:
    lines = max(len(group.heading_lines) for group in block.groups)
    return RULES + lines * size.leading + block.has_parts * (size.leading + PART_RULES)


def _notes_height(notes: Sequence[str], share_of_line: float) -> float:
    lines = textwrap.wrap(" ".join(["Notes:", *notes]), int(FOOTNOTE.across * share_of_line))
    return len(lines) * FOOTNOTE.leading


def _deal(parts: Sequence[Grid], size: Size, room: float, last: float) -> list[list[Grid]]:
    """Blocks on pages, with `last` points after the last row. Only a block too long is cut."""
    pages: list[list[Grid]] = [[]]
    used = 0.0
    for block in parts:
        head, count = _head_height(block, size), len(block.labels)
        rows, headings = zip(*(_row_heights(block, n, size) for n in range(count)), strict=True)
        heights = [rows[n] + headings[n] * (n in block.sections) for n in range(count)]
        heights[-1] += last if block is parts[-1] else 0
        if pages[-1] and used + head + sum(heights) > room:
            pages.append([])
            used = 0
        used, start = used + head, 0
        for n, height in enumerate(heights):
            if n > start and used + height > room:
                pages[-1].append(select_rows(block, range(start, n)))
                pages.append([])
                used, start = head + headings[n] * (n not in block.sections), n
            used += height
        pages[-1].append(select_rows(block, range(start, count)))
    return pages


def paginate(whole: Grid, title: str) -> list[Page]:
    """The table's floats. It gets the smaller type if it is wide, or if that saves it a page."""
    parts = list(blocks(whole, FOOTNOTE.across))
    width = max(block.width for block in parts)
    share = min(1, max(0.7, width / 75))  # a narrow table is not stretched across the page
    origin = whole.notes[-1:]
    on_every_page = (
        len(textwrap.wrap(f"{title}, continued", TITLE_WIDTH)) * TITLE_LEADING
        + TITLE_SKIPS
        + sum(_notes_height([text], 0.85 * share) + WARNING_SKIP for text in whole.warnings)  # bold
        + _notes_height(origin, share)
    )
    last = _notes_height(whole.notes, share) - _notes_height(origin, share)
    sizes = [size for size in (SMALL, FOOTNOTE) if width <= size.across] or [FOOTNOTE]
    dealt = {size: _deal(parts, size, PAGE_HEIGHT - on_every_page, last) for size in sizes}
    size = min(sizes, key=lambda size: len(dealt[size]))
    pages = dealt[size]
    return [Page(page, whole.notes if page is pages[-1] else origin, size, share) for page in pages]
