"""The last words of a run: its warnings, and where to look."""

import json
import textwrap
from pathlib import Path

MOST_WARNINGS, WIDTH = 12, 160


def closing_lines(results: Path, since: float) -> list[str]:
    """About the exhibits that were written after the time `since`."""
    paths = sorted(results.glob("work/exhibits/*.json"))
    records = [json.loads(path.read_bytes()) for path in paths if path.stat().st_mtime >= since]
    warned = [record for record in records if record.get("warnings")]
    lines = [
        textwrap.shorten(f"Warning, {record['id']}: {' '.join(record['warnings'])}", WIDTH)
        for record in warned[:MOST_WARNINGS]
    ]
    if len(warned) > MOST_WARNINGS:
        lines.append(f"{len(warned) - MOST_WARNINGS} more exhibits carry warnings.")
    if any(record["synthetic"] for record in records):
        lines.append("The surveys were synthetic: these are not estimates from the PSID or the CE.")
    report = results / "report.html"
    if report.exists() and report.stat().st_mtime >= since:
        return [*lines, f"The report is {report}"]
    if len(records) > 3:
        return [*lines, f"{len(records)} exhibits are in {results / 'tables'} and figures"]
    places = {"table": "tables/{}.md", "figure": "figures/{}.png"}
    return lines + [f"Wrote {results / places[r['kind']].format(r['id'])}" for r in records]
