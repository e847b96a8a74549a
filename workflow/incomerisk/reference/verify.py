"""Compare a run's tables with the reference, cell by cell."""

import csv
import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from incomerisk.errors import InputError
from incomerisk.exhibits.record import TableRecord
from incomerisk.files import read_json
from incomerisk.reference.store import provenance
from incomerisk.reporting.stored import stored_records

ROUNDING, OF_ERROR, OF_VALUE, OF_ERROR_ITSELF = 1e-6, 0.25, 0.05, 0.33
IN_ERRORS = re.compile(r"/ s\.e\.|^t$")  # the heading of a column that counts standard errors
RULE = (
    f"Numbers agree within {ROUNDING:g} of their size. Where a table rests on simulation, a search "
    "carries a processor's rounding further: an estimate then agrees within "
    f"{OF_ERROR:g} of its standard error, a standard error within {OF_ERROR_ITSELF:.0%}, and any "
    f"other number within {OF_VALUE:.0%} or one unit of its last printed digit. What either run "
    "marks as not identified is passed over there."
)
Cells = dict[tuple[str, str], tuple[str, str]]


def _cells(path: Path) -> Cells:
    try:
        lines = csv.DictReader(path.read_text(encoding="utf-8").splitlines())
        return {(line["row"], line["column"]): (line["value"], line["se"]) for line in lines}
    except (KeyError, ValueError) as error:
        raise InputError(f"{path}: not a table with row, column, value and se ({error})") from None


def _number(text: str | None) -> float:
    try:
        return float(text or "nan")
    except ValueError:
        return math.nan


def _limits(record: TableRecord, simulated: bool) -> dict[tuple[str, str], tuple[float, float]]:
    """How far each value, and its standard error, may lie from the reference's."""
    limits, labels = {}, dict(record["columns"])
    for cell in record["cells"]:
        size, se = (abs(x) if isinstance(x, float) else 0.0 for x in (cell["value"], cell["se"]))
        if not simulated:
            limit = ROUNDING * max(size, 1e-3), ROUNDING * max(se, 1e-3)
        elif se:
            limit = OF_ERROR * se, OF_ERROR_ITSELF * se
        else:
            least = OF_ERROR if IN_ERRORS.search(labels[cell["column"]]) else 0.1 ** cell["digits"]
            limit = max(OF_VALUE * size, least), 0.0
        limits[cell["row"], cell["column"]] = limit
    return limits


def disagreements(
    results: Path, reference: Path, record: TableRecord, simulated: bool
) -> Iterator[str]:
    name, limits = record["id"], _limits(record, simulated)
    ours, stored = (_cells(folder / "tables" / f"{name}.csv") for folder in (results, reference))
    sidecar = results / "work" / "exhibits" / f"{name}.json"
    cells = record["cells"] + (read_json(sidecar)["cells"] if sidecar.exists() else [])
    loose = {
        (c["row"], c["column"]) for c in cells if simulated and c.get("mark") == "unidentified"
    }
    for place in {**stored, **ours}:
        where = f"{name}: row {place[0]}, column {place[1]}"
        if place not in ours or place not in stored:
            yield f"{where}: only in {'the reference' if place in stored else 'this run'}"
        elif place not in loose:
            pairs = zip(
                ("", " s.e."), ours[place], stored[place], limits.get(place, (0, 0)), strict=True
            )
            for what, now, was, limit in pairs:
                if now != was and not abs(_number(now) - _number(was)) <= limit:
                    yield f"{where}:{what} {now or 'blank'} for {was or 'blank'}"


def _other_conditions(results: Path, tables: list[str], manifest: dict[str, Any]) -> Iterator[str]:
    """What makes this another run than the reference's, so that its numbers need not agree."""
    sidecars = [results / "work" / "exhibits" / f"{name}.json" for name in tables]
    records = [read_json(path) for path in sidecars if path.exists()]
    surveys, jobs = provenance(results, tables)
    if any(record["synthetic"] for record in records):
        yield "The surveys differ: this run's are synthetic."
    elif other := set(surveys) - set(manifest["surveys"]):
        yield f"The survey files differ: {len(other)} of this run's are not the reference's."
    elif (
        surveys
        and any(job == "work/surveys/ce.parquet" for job in jobs)
        and surveys != manifest["surveys"]
    ):
        yield "The survey files differ: this run lacks some of the reference's."
    if scales := {record["scale"] for record in records} - {manifest["scale"]}:
        yield f"The scale differs: {scales.pop()}, not {manifest['scale']}."
    elif rules := {job[0] for name, job in jobs.items() if manifest["jobs"].get(name) != job}:
        yield f"The settings or the seed differ, in: {', '.join(sorted(rules))}."
    if not jobs and not records:
        yield "The run has no receipts, so its surveys, scale and settings are unknown."


def verify(results: Path, reference: Path) -> tuple[list[str], bool]:
    """What to tell the user, and whether every table that the run has agrees."""
    if not (reference / "manifest.json").exists():
        raise InputError(f"{reference}: no reference is stored there")
    manifest = read_json(reference / "manifest.json")
    records = {r["id"]: r for r in stored_records(reference) if r["id"] != "benchmark"}
    tables = [name for name in records if (results / "tables" / f"{name}.csv").exists()]
    if not tables:
        raise InputError(f"{results}: none of the reference's tables is in its folder tables/")
    lines, differing = [*_other_conditions(results, tables, manifest)], 0
    for name in tables:
        found = [*disagreements(results, reference, records[name], name in manifest["simulated"])]
        lines += found
        differing += bool(found)
    counted = f"{len(tables) - differing} of {len(tables)} tables agree with the reference"
    return [*lines, RULE, f"{counted}, which has {len(records)}."], not differing
