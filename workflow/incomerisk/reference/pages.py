"""The tables of results in the README and the manual, written from the reference."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path

from incomerisk.catalogue import STUDIES
from incomerisk.errors import InputError
from incomerisk.exhibits.layout import grid
from incomerisk.exhibits.markdown import pipe_table
from incomerisk.exhibits.markup import to_markdown
from incomerisk.exhibits.record import TableRecord, table_record
from incomerisk.files import read_json, write_text
from incomerisk.reporting import scorecard
from incomerisk.reporting.answer import answer, standing
from incomerisk.reporting.stored import stored_records

DEAREST = 12
PLACE = re.compile(r"(?ms)^(<!-- reference: (\w+)([^>]*?) -->\n).*?^(<!-- end -->)")


def _answer(reference: Path) -> str:
    sentences = answer(stored_records(reference))
    return "\n".join(f"- **{subject}.** {to_markdown(text)}" for subject, text in sentences)


def _scorecard(reference: Path) -> str:
    comparisons = scorecard.compare(stored_records(reference))
    counts = table_record(scorecard.summary_table(comparisons), scorecard.about(comparisons))
    return pipe_table(grid(counts))


def _standing(reference: Path) -> str:
    comparisons, lines = scorecard.compare(stored_records(reference)), []
    for key, study in STUDIES.items():
        if fares := standing(comparisons, study.judged_by or study.headline):
            lines.append(f"[{study.title}]({key}.md)\n")
            lines += [f"- {how}: {to_markdown('; '.join(rows))}." for how, rows in fares.items()]
            lines.append("")
    return "\n".join(lines).strip()


def _obstacles(reference: Path) -> str:
    reasons = scorecard.obstacles(scorecard.compare(stored_records(reference)))
    lines = (f"| {count} | {to_markdown(reason)} |" for reason, count in reasons)
    return "\n".join(["| Numbers | Reason |", "|--:|---|", *lines])


def _time(reference: Path) -> str:
    manifest = read_json(reference / "manifest.json")
    costs = manifest["rules"].values()
    jobs, hours = sum(c["jobs"] for c in costs), sum(c["cpu_seconds"] for c in costs) / 3600
    chain = sum(seconds for _, seconds in manifest["longest_chain"]) / 60
    return (
        f"The full replication is {jobs} jobs and {hours:.2f} CPU hours. No job needs more than "
        f"{max(cost['peak_memory_mb'] for cost in costs) / 1000:.1f} GB, and the longest chain of "
        f"jobs takes {chain:.1f} CPU minutes."
    )


def _costs(reference: Path) -> str:
    manifest = read_json(reference / "manifest.json")
    dearest = sorted(manifest["rules"].items(), key=lambda rule: -rule[1]["cpu_seconds"])
    lines = [
        "| Dearest rules | Jobs | CPU minutes | Longest job, CPU seconds |",
        "|---|--:|--:|--:|",
    ]
    lines += [
        f"| `{rule}` | {c['jobs']} | {c['cpu_seconds'] / 60:.1f} | {c['longest_cpu_seconds']:.0f} |"
        for rule, c in dearest[:DEAREST]
    ]
    chain = " → ".join(f"`{rule}` ({seconds:.0f} s)" for rule, seconds in manifest["longest_chain"])
    return "\n".join([_time(reference), "", *lines, "", f"That chain: {chain}."])


# What a page may ask for beside a table.
SPECIAL: dict[str, Callable[[Path], str]] = {
    "answer": _answer,
    "scorecard": _scorecard,
    "standing": _standing,
    "obstacles": _obstacles,
    "time": _time,
    "costs": _costs,
}


def _part(record: TableRecord, options: str) -> TableRecord:
    """The table with only the `rows=a,b` and `columns=x,y` that the page asks for."""
    wanted = {axis: keys.split(",") for axis, keys in re.findall(r"(\w+)=(\S+)", options)}
    kept = {"rows": dict(record["rows"]), "columns": dict(record["columns"])}
    for axis, keys in wanted.items():
        if unknown := [key for key in keys if key not in kept.get(axis, ())]:
            raise InputError(f"{record['id']} has no {unknown[0]} among its {axis}")
        kept[axis] = {key: kept[axis][key] for key in keys}
    part = record.copy()
    part["rows"], part["columns"] = ([*map(list, kept[axis].items())] for axis in kept)
    part["cells"] = [
        c for c in record["cells"] if c["row"] in kept["rows"] and c["column"] in kept["columns"]
    ]
    part["stand_ins"] = {
        column: text
        for column, text in record.get("stand_ins", {}).items()
        if column in kept["columns"]
    }
    part["sections"], part["notes"] = {} if "rows" in wanted else record["sections"], []
    return part


def _table(record: TableRecord, options: str) -> str:
    whole = grid(_part(record, options))
    return f"{pipe_table(whole)}\n\n<sub>{to_markdown(' '.join(whole.notes))}</sub>"


def filled(page: Path, records: Mapping[str, TableRecord], reference: Path) -> str:
    """The page's text, with what lies between each pair of markers written afresh."""

    def fill(place: re.Match[str]) -> str:
        opening, name, options, closing = place.groups()
        try:
            if name not in SPECIAL and name not in records:
                raise InputError(f"the reference has no table {name}")
            text = SPECIAL[name](reference) if name in SPECIAL else _table(records[name], options)
        except InputError as error:
            raise InputError(f"{page}: {error}") from None
        return f"{opening}\n{text}\n\n{closing}"

    return PLACE.sub(fill, page.read_text(encoding="utf-8"))


def outdated_pages(root: Path) -> dict[Path, str]:
    """Each page of the checkout at `root` that differs from its reference, with its right text."""
    reference = root / "results" / "reference"
    records = {record["id"]: record for record in stored_records(reference)}
    pages = [*root.glob("README.md"), *sorted(root.glob("docs/*.md"))]
    texts = {page: filled(page, records, reference) for page in pages}
    return {page: text for page, text in texts.items() if text != page.read_text(encoding="utf-8")}


def rewrite_pages(root: Path) -> list[Path]:
    outdated = outdated_pages(root)
    for page, text in outdated.items():
        write_text(text, page)
    return list(outdated)
