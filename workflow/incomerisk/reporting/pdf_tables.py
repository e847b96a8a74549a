"""Text and booktabs-style tables for the PDF report, set with ReportLab."""

from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from reportlab.lib.enums import TA_CENTER, TA_LEFT
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Flowable, LongTable, Paragraph, Spacer

from incomerisk.exhibits.layout import GAP, Entry, Grid, blocks
from incomerisk.exhibits.markup import to_html

TEXT_WIDTH = 468  # points between one-inch margins
CHARACTERS_ACROSS = 120
SIZE = 8.5
FONTS = {"regular": "STIXGeneral", "bold": "STIXGeneralBol", "italic": "STIXGeneralItalic"}


@cache
def font(weight: str = "regular") -> str:
    """The figures' typeface, which has Greek, from the files that come with matplotlib."""
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    path = Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{FONTS[weight]}.ttf"
    pdfmetrics.registerFont(TTFont(FONTS[weight], path))
    return FONTS[weight]


@cache
def _style(size: float, weight: str, **options: Any) -> ParagraphStyle:
    return ParagraphStyle("", fontName=font(weight), fontSize=size, leading=1.25 * size, **options)


def text(label: str, size: float = SIZE, weight: str = "regular", **options: Any) -> Paragraph:
    """A paragraph of plain text, with its subscripts."""
    markup = to_html(label)
    for tag in ("sub", "sup"):
        markup = markup.replace(f"<{tag}>", f'<{tag} size="{0.72 * size}" rise="{0.28 * size}">')
    return Paragraph(markup, _style(size, weight, **options))


def _lines(entry: Entry) -> list[str]:
    """A value over its standard error. The space stands where the bracket closes below."""
    value = f"({entry.mark}) {entry.value} " if entry.mark else f"{entry.value} "
    return [value, entry.se] if entry.se else [value]


def _cell(entry: Entry, is_text: bool) -> Paragraph | str:
    if is_text or len(entry.value) > 14:
        return text(entry.value, alignment=TA_LEFT if is_text else TA_CENTER)
    return "\n".join(_lines(entry))


def _header(block: Grid) -> tuple[list[list[Any]], list[tuple]]:
    tops: list[Any] = ["" if block.has_parts else text(block.stub)]
    commands: list[tuple] = []
    for group in block.groups:
        corners = (len(tops), 0), (len(tops) + len(group.columns) - 1, 0)
        commands.append(("SPAN", *corners))
        if group.columns[0].part:
            commands.append(("LINEBELOW", *corners, 0.25, "gray"))
        alignment = TA_LEFT if group.columns[0].is_text else TA_CENTER
        tops += [text(group.label, alignment=alignment), *[""] * (len(group.columns) - 1)]
    parts = [text(block.stub), *(column.part for column in block.columns)]
    return [tops, parts] if block.has_parts else [tops], commands


def _widths(block: Grid) -> list[float]:
    shares = [block.stub_width + 2.0]
    for group in block.groups:
        natural = [column.width + GAP for column in group.columns]
        shares += [width * group.width / sum(natural) for width in natural]
    return [share * TEXT_WIDTH / sum(shares) for share in shares]


def _alignment(block: Grid, head: int) -> Iterator[tuple]:
    """Numbers flush right, in a stack that is centred in its column."""
    for n, (column, room) in enumerate(zip(block.columns, _widths(block)[1:], strict=True), 1):
        texts = [text for entry in column.entries for text in _lines(entry)]
        widest = max(pdfmetrics.stringWidth(text, font(), SIZE) for text in texts)
        if not column.is_text and widest < room:
            yield ("ALIGN", (n, head), (n, -1), "RIGHT")
            yield ("RIGHTPADDING", (n, head), (n, -1), (room - widest) / 2)


def _table(block: Grid) -> LongTable:
    rows, commands = _header(block)
    head = len(rows)
    for n, label in enumerate(block.labels):
        if n in block.sections:
            corners = (0, len(rows)), (-1, len(rows))
            commands += [("SPAN", *corners), ("TOPPADDING", *corners, 5)]
            commands.append(("NOSPLIT", (0, len(rows)), (-1, len(rows) + 1)))
            rows.append([text(block.sections[n], weight="italic")] + [""] * len(block.columns))
        rows.append([text(label), *(_cell(c.entries[n], c.is_text) for c in block.columns)])
    everything = (0, 0), (-1, -1)
    style = [
        ("FONT", *everything, font(), SIZE, 1.25 * SIZE),
        ("ALIGN", *everything, "CENTER"),
        ("VALIGN", *everything, "TOP"),
        ("VALIGN", (0, 0), (-1, head - 1), "BOTTOM"),
        *((f"{side}PADDING", *everything, 1.5) for side in ("TOP", "BOTTOM", "LEFT", "RIGHT")),
        ("LINEABOVE", (0, 0), (-1, 0), 0.8, "black"),
        ("LINEBELOW", (0, head - 1), (-1, head - 1), 0.4, "black"),
        ("LINEBELOW", (0, -1), (-1, -1), 0.8, "black"),
    ]
    return LongTable(
        rows, _widths(block), style=[*style, *commands, *_alignment(block, head)], repeatRows=head
    )


def tables(whole: Grid, with_notes: bool = True) -> Iterator[Flowable]:
    """A grid in blocks that fit across the page, and its notes."""
    for block in blocks(whole, CHARACTERS_ACROSS):
        yield from (_table(block), Spacer(0, 5))
    if with_notes:
        yield from (text(line, 8, "bold", textColor="#a51c1c") for line in whole.warnings)
        yield text(" ".join(whole.notes), 8, textColor="#444444")
