"""A table as LaTeX that needs booktabs alone, and compiles both by itself and under `\\input`.

A wide table becomes blocks of columns, one under another; a long one goes on in further floats.
"""

import re
from collections.abc import Iterator, Sequence

from incomerisk.exhibits.latex_pages import EM_PER_CHARACTER, Page, paginate
from incomerisk.exhibits.latex_text import to_latex
from incomerisk.exhibits.layout import STUB_WIDTH, TEXT_WIDTH, Column, Grid, grid
from incomerisk.exhibits.record import Heading, TableRecord, face_title, provenance, warnings_on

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


def _float(record: TableRecord, page: Page, first: bool) -> list[str]:
    title = to_latex(face_title(record))
    label = re.sub(r"[^A-Za-z0-9_]", "", record["id"])
    caption = (
        rf"\caption{{{title}}}\label{{tab:{label}}}"
        if first
        else rf"\addtocounter{{table}}{{-1}}\caption[]{{{title}, continued}}"
    )
    warning = [rf"\textbf{{{to_latex(text)}}}\par\smallskip" for text in page.blocks[0].warnings]
    return [
        r"\begin{table}[!htbp]",
        r"\centering",
        caption + r"\medskip",
        rf"\begin{{minipage}}{{{page.share_of_line:.2f}\linewidth}}",
        page.size.command + r"\setlength{\tabcolsep}{4pt}",
        *(line for block in page.blocks for line in _tabular(block)),
        r"\footnotesize\sloppy",
        *warning,
        *([r"\textit{Notes:}"] if len(page.notes) > 1 else []),
        *map(to_latex, page.notes),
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
    pages = paginate(grid(record), face_title(record))
    floats = ["\n".join(_float(record, page, n == 0)) for n, page in enumerate(pages)]
    return "\n".join([OPENING, "\n\\clearpage\n".join(floats), r"\exhibitend", ""])
