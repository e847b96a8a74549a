"""Keep a run's tables as the reference. Aggregates only: no record of a survey, and no path."""

import json
import shutil
from pathlib import Path

from incomerisk.catalogue import declared
from incomerisk.errors import InputError
from incomerisk.files import read_json, write_text
from incomerisk.receipts import Receipts
from incomerisk.reporting.manifest import checksums
from incomerisk.reporting.stored import SUMMARY_FIGURE, compact

PRINTING = ("tabulate", "plot", "write_scorecard")


def provenance(results: Path, tables: list[str]) -> tuple[list[str], dict[str, list[str]]]:
    """Behind these tables: the digests of the survey files, and of each job's settings."""
    history = Receipts(results).history(str(results / "tables" / f"{name}.csv") for name in tables)
    readers = [receipt for receipt in history.values() if receipt["rule"].startswith("read_")]
    surveys = sorted({seen[1] for receipt in readers for _, seen in receipt["inputs"]})
    jobs = {
        job: [r["rule"], r["settings"]] for job, r in history.items() if r["rule"] not in PRINTING
    }
    return surveys, jobs


def _simulated(results: Path, tables: list[str]) -> list[str]:
    """The tables that rest on compiled simulations, whose rounding depends on the processor."""
    receipts = Receipts(results)
    histories = {
        name: receipts.history([str(results / "tables" / f"{name}.csv")]) for name in tables
    }
    return [
        name
        for name, history in histories.items()
        if any(r["rule"].startswith(("compile_", "simulate_")) for r in history.values())
    ]


def store(results: Path, folder: Path) -> None:
    """Replace `folder` by the tables and the manifest of the finished run in `results`."""
    if not (results / "manifest.json").exists():
        raise InputError(f"{results}: no manifest.json; build the default target first")
    manifest = read_json(results / "manifest.json")
    if manifest["synthetic"] or manifest["scale"] != "full":
        raise InputError(f"{results}: a reference needs the real surveys (data=) and scale=full")
    now = checksums([results / name for name in manifest["outputs"]], results)
    if changed := [name for name, was in manifest["outputs"].items() if now.get(name) != was]:
        raise InputError(f"{results / changed[0]}: not as the manifest has it; run the workflow")
    tables = [name for name in declared() if f"tables/{name}.csv" in manifest["outputs"]]
    timed = ["benchmark"] * (results / "tables" / "benchmark.csv").exists()
    surveys, jobs = provenance(results, tables)
    manifest |= {"tables": tables + timed, "simulated": _simulated(results, tables)}
    manifest |= {"surveys": surveys, "jobs": jobs}

    draft = folder.with_name(f".{folder.name}")
    shutil.rmtree(draft, ignore_errors=True)
    for name in manifest["tables"]:
        record = read_json(results / "work" / "exhibits" / f"{name}.json")
        write_text(compact(record), draft / "records" / f"{name}.json")
    (draft / "tables").mkdir()
    for name in [*manifest["tables"], "scorecard"]:
        shutil.copyfile(results / "tables" / f"{name}.csv", draft / "tables" / f"{name}.csv")
    shutil.copyfile(results / "figures" / f"{SUMMARY_FIGURE}.png", draft / f"{SUMMARY_FIGURE}.png")
    write_text(json.dumps(manifest, ensure_ascii=False, indent=0) + "\n", draft / "manifest.json")
    shutil.rmtree(folder, ignore_errors=True)
    draft.rename(folder)
