"""What the report holds, whichever format it is printed in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypedDict

from incomerisk.catalogue import PARTS, STUDY_TITLES
from incomerisk.exhibits.layout import Grid, grid
from incomerisk.exhibits.record import Heading, is_table, table_record
from incomerisk.exhibits.table import Table, cells
from incomerisk.reporting import scorecard
from incomerisk.reporting.answer import answer, standing
from incomerisk.reporting.stored import SUMMARY_FIGURE, stored_records
from incomerisk.study import Study

TITLE = "How much of earnings is risk, and how much is insured?"
SUBTITLE = "Four studies of labor income risk, replicated from the PSID and the CE"
MAIN_PACKAGES = ("snakemake", "numpy", "scipy", "numba", "pandas", "matplotlib")
COSTS = {
    "jobs": "Jobs",
    "cpu_seconds": "CPU seconds",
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
    """An exhibit, the function that made it, and its grid (a table) or its PNG (a figure)."""

    record: Heading
    maker: str
    grid: Grid | None
    image: Path | None


@dataclass(frozen=True)
class Section:
    """A study: its question, its headline exhibit and how that fares, and the other exhibits."""

    key: str
    title: str
    question: str
    standing: Mapping[str, Sequence[str]]
    headline: Exhibit | None
    others: Sequence[Exhibit]


@dataclass(frozen=True)
class Report:
    """The opening, the studies' `standing` and the scorecard are the reference's if `stored`."""

    warning: str
    stored: bool
    answer: Sequence[tuple[str, str]]
    figure: Path | None
    sections: Sequence[Section]
    tallies: Sequence[scorecard.Tally]
    rule: str
    verdicts: Mapping[str, Grid]
    obstacles: Sequence[tuple[str, int]]
    facts: Mapping[str, str]
    costs: Grid


def _warning(manifest: Run, stored: bool) -> str:
    if stored:
        return (
            "This run used synthetic surveys. The answer, the verdicts and the scorecard are not "
            "from this run: they are the stored results from the real PSID and CE."
        )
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
    hours = sum(rule["cpu_seconds"] for rule in manifest["rules"].values()) / 3600
    return {
        "Data": "synthetic surveys" if manifest["synthetic"] else "PSID and CE survey files",
        "Input files": f"{len(inputs)} ({megabytes:,.0f} MB); checksums in manifest.json",
        "Scale": manifest["scale"],
        "Seed": str(manifest["seed"]),
        "CPU time": f"{hours:.2f} hours" if hours >= 1 else f"{hours * 60:.1f} minutes",
        "Software": ", ".join(software),
    }


def _cost_table(rules: Mapping[str, Mapping[str, float]]) -> Table:
    dearest = sorted(rules, key=lambda rule: -rules[rule]["cpu_seconds"])
    entries = ((rule, key, rules[rule][key]) for rule in dearest for key in COSTS)
    return Table(cells(entries), column_labels=COSTS, digits=0, stub="Rule")


def _section(
    key: str, exhibits: Sequence[Exhibit], judged: Sequence[scorecard.Comparison]
) -> Section:
    study = PARTS.get(key, Study(key))
    headline = next((e for e in exhibits if e.record["id"] == study.headline), None)
    others = [exhibit for exhibit in exhibits if exhibit is not headline]
    fares = standing(judged, study.judged_by or study.headline)
    return Section(key, study.title, study.question, fares, headline, others)


def assemble(
    records: Sequence[Heading],
    makers: Mapping[str, str],
    images: Sequence[Path],
    manifest: Run,
    reference: Path | None = None,
) -> Report:
    """The report on these exhibits. `makers` and the stems of `images` go by exhibit name.

    A run on synthetic surveys opens with the real results in `reference`, if any are stored.
    """
    pictures = {path.stem: path for path in images}
    stored = stored_records(reference) if reference and manifest["synthetic"] else []
    told: Sequence[Heading] = stored or records
    figure = (
        reference / f"{SUMMARY_FIGURE}.png"
        if reference and stored
        else pictures.get(SUMMARY_FIGURE)
    )
    comparisons = scorecard.compare(told)
    studies: dict[str, list[Exhibit]] = {}
    for record in records:
        table = grid(record) if is_table(record) else None
        exhibit = Exhibit(record, makers[record["id"]], table, pictures.get(record["id"]))
        if exhibit.image is None or exhibit.image != figure:
            studies.setdefault(record["study"], []).append(exhibit)

    def laid_out(table: Table, subject: Sequence[scorecard.Comparison]) -> Grid:
        return grid(table_record(table, scorecard.about(subject)))

    estimates = [c for c in comparisons if not c.reason and not c.kind]
    judged = {key: [c for c in estimates if c.table["study"] == key] for key in studies}
    return Report(
        warning=_warning(manifest, bool(stored)),
        stored=bool(stored),
        answer=answer(told),
        figure=figure,
        sections=[_section(key, exhibits, comparisons) for key, exhibits in studies.items()],
        tallies=scorecard.tallies(comparisons),
        rule=scorecard.RULE,
        verdicts={
            key: laid_out(scorecard.scorecard_table(part), part)
            for key, part in judged.items()
            if part
        },
        obstacles=scorecard.obstacles(comparisons),
        facts=_facts(manifest),
        costs=laid_out(_cost_table(manifest["rules"]), []),
    )


def study_title(study: str) -> str:
    return STUDY_TITLES.get(study, study)
