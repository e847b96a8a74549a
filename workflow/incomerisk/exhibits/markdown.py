"""A table as Markdown."""

from collections.abc import Iterator, Sequence

from incomerisk.exhibits.layout import Entry, Grid, grid
from incomerisk.exhibits.markup import to_markdown
from incomerisk.exhibits.record import TableRecord, face_title


def _entry(entry: Entry) -> str:
    mark = f"<sup>{entry.mark}</sup>" if entry.mark else ""
    return to_markdown(f"{entry.value} {entry.se}") + mark


def _rows(whole: Grid) -> Iterator[Sequence[str]]:
    yield [to_markdown(whole.stub)] + [
        to_markdown(column.part if n else group.label)
        for group in whole.groups
        for n, column in enumerate(group.columns)
    ]
    yield [":--"] + [":--" if column.is_text else "--:" for column in whole.columns]
    for n, label in enumerate(whole.labels):
        if n in whole.sections:
            yield [f"**{to_markdown(whole.sections[n])}**"] + [""] * len(whole.columns)
        yield [to_markdown(label), *map(_entry, whole.row(n))]


def pipe_table(whole: Grid) -> str:
    """The grid alone, standard errors in line."""
    return "\n".join("| " + " | ".join(row) + " |" for row in _rows(whole))


def to_page(record: TableRecord) -> str:
    """The `.md` file of a table: title, grid and notes."""
    whole = grid(record)
    warning = [f"**{to_markdown(text)}**" for text in whole.warnings]
    parts = [f"### {to_markdown(face_title(record))}", *warning, pipe_table(whole)]
    return "\n\n".join([*parts, *map(to_markdown, whole.notes)]) + "\n"
