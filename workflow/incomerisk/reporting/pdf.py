"""The report as a PDF, typeset by Typst. Labels reach the template as data, never as code."""

import json
import shutil
import tempfile
from pathlib import Path
from typing import Any

import typst

from incomerisk.exhibits.layout import Grid, blocks
from incomerisk.exhibits.markup import spans
from incomerisk.exhibits.record import face_title
from incomerisk.reporting.contents import SUBTITLE, TITLE, Exhibit, Report, study_title
from incomerisk.sources import ROOT

TEMPLATE = ROOT / "workflow" / "report" / "report.typ"
CHARACTERS_ACROSS = 124


def _block(block: Grid) -> Any:
    rows = [
        {
            "section": n in block.sections and spans(block.sections[n]),
            "label": spans(label),
            "entries": [(spans(e.value), e.se, e.mark) for e in block.row(n)],
        }
        for n, label in enumerate(block.labels)
    ]
    return {
        "stub": spans(block.stub),
        "groups": [
            (spans(g.label), spans(max(g.label.split(), key=len, default="")), len(g.columns))
            for g in block.groups
        ],
        "parts": [column.part for column in block.columns] if block.has_parts else [],
        "is_text": [column.is_text for column in block.columns],
        "rows": rows,
    }


def _table(whole: Grid) -> Any:
    return {
        "blocks": [*map(_block, blocks(whole, CHARACTERS_ACROSS))],
        "warnings": [*map(spans, whole.warnings)],
        "notes": spans(" ".join(whole.notes)),
    }


def _content(report: Report, folder: Path) -> Any:
    """What the template prints. The images are copied into `folder`."""

    def picture(path: Path | None) -> str | None:
        name = f"{len([*folder.iterdir()])}.png"
        return shutil.copyfile(path, folder / name).name if path else None

    def shown(exhibit: Exhibit) -> Any:
        table = exhibit.grid and _table(exhibit.grid)
        title = spans(face_title(exhibit.record))
        return {"title": title, "table": table, "image": picture(exhibit.image)}

    sections = [
        {
            "title": section.title,
            "question": section.question,
            "standing": [
                (words, spans("; ".join(rows))) for words, rows in section.standing.items()
            ],
            "headline": section.headline and shown(section.headline),
            "others": [*map(shown, section.others)],
        }
        for section in report.sections
    ]
    return {
        "title": TITLE,
        "subtitle": SUBTITLE,
        "warning": report.warning,
        "stored": report.stored,
        "answer": [(words, spans(text)) for words, text in report.answer],
        "figure": picture(report.figure),
        "sections": sections,
        "tallies": [(study_title(t.study), t.label, t.counts) for t in report.tallies],
        "rule": report.rule,
        "not_compared": sum(count for _, count in report.obstacles),
        "facts": dict(report.facts),
    }


def to_pdf(report: Report) -> bytes:
    """The bytes of the PDF, the same for the same report."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        content = json.dumps(_content(report, folder))
        (folder / "content.json").write_text(content)
        source = shutil.copyfile(TEMPLATE, folder / TEMPLATE.name)
        return typst.compile(str(source), root=name, ignore_system_fonts=True)
