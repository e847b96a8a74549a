"""A table as LaTeX that needs booktabs alone, and compiles both by itself and under `\\input`.

A wide table becomes blocks of columns, one under another; a long one goes on in further floats.
"""

import re
import textwrap
from collections.abc import Iterator, Sequence

from incomerisk.exhibits.latex_text import to_latex
from incomerisk.exhibits.layout import (
    STUB_WIDTH,
    TEXT_WIDTH,
    Column,
    Grid,
    blocks,
    grid,
    select_rows,
)
from incomerisk.exhibits.record import Heading, TableRecord, face_title, provenance, warnings_on

# Characters across and lines down that fit between one-inch margins on letter paper.
SMALL_WIDTH, PAGE_WIDTH, PAGE_LINES = 98, 114, 50
FOOTNOTE_PAGE_LINES = 62  # in the smaller type, which a table gets if that saves it a page
NOTE_WIDTH = 115
EM_PER_CHARACTER = 0.45

OPENING = r"""% Compiles by itself with pdflatex. Or \input it into a paper that loads booktabs.
\expandafter\ifx\csname @nodocument\endcsname\relax \def\exhibitend{}\else
  \documentclass{article}
  \usepackage[margin=1in]{geometry}
  \usepackage{booktabs}
  \pagestyle{empty}
  \renewcommand{\caption}[2][]{\textbf{#2}\par}
  \def\exhibitend{\end{document}}
  \begin{document}
\fi"""
NUMBER = re.compile(r"(?P<sign>\(?−?)(?P<whole>[\d,]+)(?P<fraction>\.\d+)?(?P<close>\)?)")


def _phantom(text: str) -> str:
    return rf"\hphantom{{{re.sub(r'[1-9]', '0', text)}}}" if text else ""


def _aligned(column: Column) -> dict[str, str]:
    """LaTeX for each text of a column, padded so that centred numbers share a decimal point.

    Whole numbers among decimals, such as a count of observations, are just centred.
    """
    texts = {text for entry in column.entries for text in (entry.value, entry.se)}
    code = {text: to_latex(text) for text in texts}
    numbers = [match for match in map(NUMBER.fullmatch, sorted(texts)) if match]
    numbers = [match for match in numbers if match["fraction"]] or numbers
    whole = max((match["whole"] for match in numbers), key=len, default="")
    fraction = max((match["fraction"] or "" for match in numbers), key=len, default="")
    for match in numbers:
        digits = match["whole"] + (match["fraction"] or "")
        code[match.string] = (
            _phantom(whole[: len(whole) - len(match["whole"])])
            + (rf"\llap{{{to_latex(match['sign'])}}}" if match["sign"] else "")
            + digits
            + (r"\rlap{)}" if match["close"] else "")
            + _phantom(fraction[len(match["fraction"] or "") :])
        )
    return code


def _text(text: str, width: int, anchor: str = "t") -> str:
    """A label or text cell. One longer than `width` wraps, with its top or bottom line level."""
    if len(text) <= width:
        return to_latex(text)
    size = f"{width * EM_PER_CHARACTER:.1f}em"
    return (
        rf"\parbox[{anchor}]{{{size}}}{{\raggedright\hangindent=1em\strut {to_latex(text)}\strut}}"
    )


def _stacked(lines: Sequence[str]) -> str:
    code = r"\\".join(map(to_latex, lines))
    return rf"\begin{{tabular}}[b]{{@{{}}c@{{}}}}{code}\end{{tabular}}" if len(lines) > 1 else code


def _line(fields: Sequence[str], end: str = "") -> str:
    return " & ".join(fields) + r" \\" + end


def _header(block: Grid) -> Iterator[str]:
    tops, rules, first = [], [], 2
    for group in block.groups:
        span, label = len(group.columns), _stacked(group.heading_lines)
        tops.append(rf"\multicolumn{{{span}}}{{c}}{{{label}}}" if span > 1 else label)
        if group.columns[0].part:
            rules.append(rf"\cmidrule(lr){{{first}-{first + span - 1}}}")
        first += span
    if block.has_parts:
        yield _line(["", *tops], " " + "".join(rules))
        tops = [column.part for column in block.columns]
    yield _line([to_latex(block.stub), *tops])


def _body(block: Grid) -> Iterator[str]:
    codes = [_aligned(column) for column in block.columns]
    for n, label in enumerate(block.labels):
        if n in block.sections:
            title = _text(block.sections[n], max(block.width, STUB_WIDTH))
            yield r"\addlinespace" * (n > 0) + _line(
                [rf"\multicolumn{{{len(codes) + 1}}}{{@{{}}l}}{{\itshape {title}}}"]
            )
        entries = block.row(n)
        values = [
            (_text(e.value, TEXT_WIDTH) if len(e.value) > TEXT_WIDTH else code[e.value])
            + (rf"\rlap{{$^{{\,\mathrm{{{e.mark}}}}}$}}" if e.mark else "")
            for e, code in zip(entries, codes, strict=True)
        ]
        has_errors = any(entry.se for entry in entries)
        yield _line([_text(label, block.stub_limit, "b" if has_errors else "t"), *values])
        if has_errors:
            errors = [code[e.se] for e, code in zip(entries, codes, strict=True)]
            yield _line(["", *errors], "[2pt]")


def _tabular(block: Grid) -> Iterator[str]:
    alignment = "".join("l" if column.is_text else "c" for column in block.columns)
    yield rf"\begin{{tabular*}}{{\linewidth}}{{@{{\extracolsep{{\fill}}}}l{alignment}}}"
    yield from (r"\toprule", *_header(block), r"\midrule", *_body(block), r"\bottomrule")
    yield r"\end{tabular*}\par\medskip"


def _row_height(block: Grid, n: int) -> float:
    """Lines that row `n` takes, with its section heading and its standard errors."""
    entries = block.row(n)
    texts = [(block.labels[n], block.stub_limit), *((entry.value, TEXT_WIDTH) for entry in entries)]
    lines = max(len(textwrap.wrap(text, width)) for text, width in texts)
    return max(lines, 1) + 1.2 * any(entry.se for entry in entries) + 1.5 * (n in block.sections)


def _pages(parts: Sequence[Grid], last_lines: float, room: float) -> list[list[Grid]]:
    """Blocks dealt onto pages. A block is cut only if it is longer than a page."""
    pages: list[list[Grid]] = [[]]
    used = 0.0
    for block in parts:
        head = 2.5 + block.has_parts + max(len(group.heading_lines) for group in block.groups)
        heights = [_row_height(block, n) for n in range(len(block.labels))]
        heights[-1] += last_lines if block is parts[-1] else 0
        if pages[-1] and used + head + sum(heights) > room:
            pages.append([])
            used = 0
        used, start = used + head, 0
        for n, height in enumerate(heights):
            if n > start and used + height > room:
                pages[-1].append(select_rows(block, range(start, n)))
                pages.append([])
                used, start = head + 1, n
            used += height
        pages[-1].append(select_rows(block, range(start, len(heights))))
    return pages


def _share_of_line(width: int) -> float:
    """A narrow table is not stretched across the whole page."""
    return min(1, max(0.7, width / 75))


def _float(
    record: TableRecord, page: Sequence[Grid], notes: Sequence[str], first: bool, small: bool
) -> list[str]:
    title, width = to_latex(face_title(record)), max(block.width for block in page)
    label = re.sub(r"[^A-Za-z0-9_]", "", record["id"])
    caption = (
        rf"\caption{{{title}}}\label{{tab:{label}}}"
        if first
        else rf"\addtocounter{{table}}{{-1}}\caption[]{{{title}, continued}}"
    )
    warning = [rf"\textbf{{{to_latex(text)}}}\par\smallskip" for text in page[0].warnings]
    return [
        r"\begin{table}[!htbp]",
        r"\centering",
        caption + r"\medskip",
        rf"\begin{{minipage}}{{{_share_of_line(width):.2f}\linewidth}}",
        (r"\small" if small and width <= SMALL_WIDTH else r"\footnotesize")
        + r"\setlength{\tabcolsep}{4pt}",
        *(line for block in page for line in _tabular(block)),
        r"\footnotesize\sloppy",
        *warning,
        *([r"\textit{Notes:}"] if len(notes) > 1 else []),
        *map(to_latex, notes),
        r"\end{minipage}",
        r"\end{table}",
    ]


def to_figure_float(record: Heading, bare: bool) -> str:
    """The `.tex` file of a figure, which needs graphicx. A bare figure gets its words here."""
    label = re.sub(r"[^A-Za-z0-9_]", "", record["id"])
    words = " ".join(map(to_latex, [*warnings_on(record), *record["notes"], provenance(record)]))
    lines = [r"\begin{figure}[!htbp]", r"\centering"]
    lines += [rf"\caption{{{to_latex(face_title(record))}}}\label{{fig:{label}}}"] * bare
    lines.append(rf"\includegraphics[width=\linewidth]{{{label}.pdf}}")
    lines += [rf"\parbox{{\linewidth}}{{\footnotesize\textit{{Notes:}} {words}}}"] * bare
    return "\n".join([*lines, r"\end{figure}", ""])


def to_document(record: TableRecord) -> str:
    """The `.tex` file of a table."""
    whole = grid(record)
    note_lines = sum(map(len, whole.notes)) / NOTE_WIDTH / _share_of_line(whole.width)
    warning_lines = sum(1 + len(text) / NOTE_WIDTH for text in record.get("warnings", ()))
    parts, share = list(blocks(whole, PAGE_WIDTH)), _share_of_line(whole.width)
    roomy, tight = (
        _pages(parts, note_lines, lines - warning_lines / share)
        for lines in (PAGE_LINES, FOOTNOTE_PAGE_LINES)
    )
    pages = tight if len(tight) < len(roomy) else roomy
    floats = [
        "\n".join(
            _float(
                record, page, whole.notes[0 if page is pages[-1] else -1 :], n == 0, pages is roomy
            )
        )
        for n, page in enumerate(pages)
    ]
    return "\n".join([OPENING, "\n\\clearpage\n".join(floats), r"\exhibitend", ""])
