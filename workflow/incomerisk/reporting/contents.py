"""What the report holds, whichever format it is printed in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypedDict

from incomerisk.catalogue import STUDY_TITLES
from incomerisk.exhibits.layout import Grid, grid
from incomerisk.exhibits.record import Heading, is_table, table_record
from incomerisk.exhibits.table import Table, cells
from incomerisk.reporting import scorecard

TITLE = "Labor income risk: a replication of four studies"
MAIN_PACKAGES = ("snakemake", "numpy", "scipy", "numba", "pandas", "matplotlib")
COSTS = {
    "jobs": "Jobs",
    "seconds": "Seconds",
    "longest_job_seconds": "Longest job, seconds",
    "peak_memory_mb": "Peak memory, MB",
}


class _File(TypedDict):
    bytes: int


class _Versions(TypedDict):
    incomerisk: str
    python: str
    packages: dict[str, str]


class Run(TypedDict):
    """What the report reads of a run's manifest."""

    synthetic: bool
    scale: str
    seed: int
    versions: _Versions
    inputs: dict[str, _File]
    rules: dict[str, dict[str, float]]


@dataclass(frozen=True)
class Exhibit:
    """An exhibit, the rule that made it, and its grid (a table) or its PNG (a figure)."""

    record: Heading
    rule: str
    grid: Grid | None
    image: Path | None

    @property
    def facts(self) -> dict[str, str]:
        record = self.record
        return {"Rule": self.rule, "Data": record["source"], "Scale": record["scale"]}


@dataclass(frozen=True)
class Report:
    """The scorecard, the exhibits under each study's key, and the facts and costs of the run."""

    warning: str
    headline: str
    summary: Grid
    verdicts: Mapping[str, Grid]
    studies: Mapping[str, Sequence[Exhibit]]
    facts: Mapping[str, str]
    costs: Grid


def _warning(manifest: Run) -> str:
    if manifest["synthetic"]:
        return (
            "This run used synthetic surveys. It shows that the workflow works; its estimates say "
            "nothing about the PSID or the CE."
        )
    if manifest["scale"] != "full":
        return (
            "This run used the quick scale: fewer replications, starts and draws than the papers."
        )
    return ""


def _facts(manifest: Run) -> dict[str, str]:
    versions, inputs = manifest["versions"], manifest["inputs"].values()
    packages = versions["packages"]
    software = [f"incomerisk {versions['incomerisk']}", f"Python {versions['python']}"]
    software += [f"{name} {packages[name]}" for name in MAIN_PACKAGES if name in packages]
    megabytes = sum(file["bytes"] for file in inputs) / 1e6
    hours = sum(rule["seconds"] for rule in manifest["rules"].values()) / 3600
    return {
        "Data": "synthetic surveys" if manifest["synthetic"] else "PSID and CE survey files",
        "Input files": f"{len(inputs)} ({megabytes:,.0f} MB); checksums in manifest.json",
        "Scale": manifest["scale"],
        "Seed": str(manifest["seed"]),
        "Time of all jobs": f"{hours:.2f} hours" if hours >= 1 else f"{hours * 60:.1f} minutes",
        "Software": ", ".join(software),
    }


def _cost_table(rules: Mapping[str, Mapping[str, float]]) -> Table:
    dearest = sorted(rules, key=lambda rule: -rules[rule]["seconds"])
    entries = ((rule, key, rules[rule][key]) for rule in dearest for key in COSTS)
    return Table(cells(entries), column_labels=COSTS, digits=0, stub="Rule")


def assemble(
    records: Sequence[Heading], rules: Mapping[str, str], images: Sequence[Path], manifest: Run
) -> Report:
    """The report on these exhibits. `rules` and the stems of `images` go by exhibit name."""
    comparisons = scorecard.compare(records)

    def laid_out(table: Table, subject: Sequence[scorecard.Comparison] = comparisons) -> Grid:
        return grid(table_record(table, scorecard.about(subject)))

    pictures = {path.stem: path for path in images}
    studies: dict[str, list[Exhibit]] = {}
    for record in records:
        table = grid(record) if is_table(record) else None
        exhibit = Exhibit(record, rules[record["id"]], table, pictures.get(record["id"]))
        studies.setdefault(record["study"], []).append(exhibit)
    judged = {study: [c for c in comparisons if c.table["study"] == study] for study in studies}
    return Report(
        warning=_warning(manifest),
        headline=scorecard.headline(comparisons),
        summary=laid_out(scorecard.summary_table(comparisons)),
        verdicts={
            study: laid_out(scorecard.scorecard_table(part), part)
            for study, part in judged.items()
            if part
        },
        studies=studies,
        facts=_facts(manifest),
        costs=laid_out(_cost_table(manifest["rules"])),
    )


def study_title(study: str) -> str:
    return STUDY_TITLES.get(study, study)
