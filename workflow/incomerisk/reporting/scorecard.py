"""Every published number beside ours, with a verdict. A pure function of the tables' records.

Each table is judged by its own data source and scale, so records may come from several runs.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from incomerisk.catalogue import SCORECARD_TITLE, STUDY_TITLES
from incomerisk.exhibits.record import About, Cell, Heading, TableRecord, blank_cell, is_table
from incomerisk.exhibits.table import Table, cells

VERDICTS = ("exact", "close", "differs", "not comparable")
CLOSE_ERRORS, CLOSE_SHARE = 2, 0.05
STAND_IN = "with a printed stand-in"
RULE = (
    "Exact: ours rounds to the printed digits. "
    f"Close: within {CLOSE_ERRORS} standard errors, the published one if there is one and "
    f"otherwise ours; with neither, within {CLOSE_SHARE:.0%} of the published number. "
    "Differs: any other number that can be compared. "
    "Not comparable: the data are synthetic, the scale is quick, or the reason is given. "
    "Published standard errors are shown but not judged. "
    "Numbers that rest on a printed intermediate result are counted apart."
)


@dataclass(frozen=True)
class Comparison:
    """One published number. `gap` is ours less the published one, in standard errors."""

    table: TableRecord
    cell: Cell
    gap: float | None
    verdict: str
    reason: str = ""

    @property
    def key(self) -> str:
        return f"{self.table['id']}/{self.cell['row']}/{self.cell['column']}"

    @property
    def stand_in(self) -> bool:
        """Whether a printed intermediate result took the place of data that we lack."""
        return self.cell["column"] in self.table.get("stand_ins", ())

    @property
    def judgement(self) -> str:
        if self.reason:
            return f"{self.verdict}: {self.reason}"
        return f"{self.verdict}, {STAND_IN}" if self.stand_in else self.verdict

    @property
    def label(self) -> str:
        rows, columns = dict(self.table["rows"]), dict(self.table["columns"])
        row, column = str(self.cell["row"]), str(self.cell["column"])
        return rows.get(row, row) + (f": {columns.get(column, column)}" if len(columns) > 1 else "")


def _decimals(printed: str) -> int:
    return -int(Decimal(printed).as_tuple().exponent)


def _standard_error(cell: Cell) -> float | None:
    ours = cell["se"] if isinstance(cell["se"], float) else None
    return float(cell["published_se"] or 0) or ours or None


def _obstacle(table: TableRecord, cell: Cell) -> str:
    """Why this number cannot count as replicated, if anything."""
    if table["synthetic"]:
        return "synthetic data"
    if cell["not_comparable"]:
        return cell["not_comparable"].rstrip(".")
    if cell["value"] is None:
        return "not computed"
    return "" if table["scale"] == "full" else f"{table['scale']} scale"


def _compare(table: TableRecord, cell: Cell) -> Comparison:
    published, error = float(cell["published"]), _standard_error(cell)
    difference = cell["value"] - published if isinstance(cell["value"], float) else None
    gap = difference / error if difference is not None and error else None
    if reason := _obstacle(table, cell):
        return Comparison(table, cell, gap, "not comparable", reason)
    limits = {
        "exact": 0.5 * 10.0 ** -_decimals(cell["published"]),
        "close": CLOSE_ERRORS * error if error else CLOSE_SHARE * abs(published),
    }
    for verdict, limit in limits.items():
        if difference is not None and abs(difference) <= limit * (1 + 1e-9):
            return Comparison(table, cell, gap, verdict)
    return Comparison(table, cell, gap, "differs")


def compare(records: Sequence[Heading]) -> list[Comparison]:
    """A verdict for each published number of these exhibits, whether we computed it or not."""
    return [
        _compare(table, cell)
        for table in records
        if is_table(table)
        for cell in [*table["cells"], *map(blank_cell, table["unmatched"])]
        if cell["published"]
    ]


def _tally(comparisons: Sequence[Comparison]) -> str:
    count = Counter(comparison.verdict for comparison in comparisons)
    return f"{count['exact']:,} exact, {count['close']:,} close and {count['differs']:,} different."


def headline(comparisons: Sequence[Comparison]) -> str:
    """The counts of the verdicts, in a sentence."""
    total, comparable = len(comparisons), [c for c in comparisons if not c.reason]
    if not comparable:
        return (
            f"None of the {total:,} published numbers counts as replicated in this run: "
            "that takes the real surveys at full scale."
        )
    own, aided = ([c for c in comparable if c.stand_in == kind] for kind in (False, True))
    sentence = f"Of {total:,} published numbers, {len(own):,} can be compared: {_tally(own)}"
    if aided:
        sentence += f" Another {len(aided):,} can be compared {STAND_IN}: {_tally(aided)}"
    return sentence


def summary_table(comparisons: Sequence[Comparison]) -> Table:
    """The counts of the verdicts by exhibit, under a heading for each study."""
    apart = {False: ("", ""), True: ("/stand_in", f", {STAND_IN}")}
    tables, labels, totals = {}, {}, {}
    count: Counter[tuple[str, str]] = Counter()
    for c in comparisons:
        key, words = apart[c.stand_in]
        row, total = c.table["id"] + key, "all" + key
        tables[row], labels[row] = c.table, f"{c.table['id']}: {c.table['title']}{words}"
        totals[total] = f"All published numbers{words}"
        count.update([(row, c.verdict), (total, c.verdict)])
    rows = labels | dict(sorted(totals.items()))
    firsts = {table["study"]: name for name, table in reversed(tables.items())}
    return Table(
        cells((row, verdict, count[row, verdict]) for row in rows for verdict in VERDICTS),
        row_labels=rows,
        column_labels={verdict: verdict.capitalize() for verdict in VERDICTS},
        sections={name: STUDY_TITLES.get(study, study) for study, name in firsts.items()}
        | {min(totals, default="all"): "All studies"},
        notes=[RULE],
        digits=0,
        stub="Exhibit",
    )


def scorecard_table(comparisons: Sequence[Comparison]) -> Table:
    """A row `exhibit/row/column` for each published number, with the columns `estimate`,
    `difference_in_se` and `verdict`. `about` supplies the published values."""
    entries: list[tuple] = []
    for c in comparisons:
        entries.append((c.key, "estimate", c.cell["value"], c.cell["se"] and float(c.cell["se"])))
        entries.append((c.key, "difference_in_se", c.gap))
        entries.append((c.key, "verdict", c.judgement))
    firsts = {c.table["id"]: c for c in reversed(comparisons)}
    digits = {(c.key, "estimate"): max(_decimals(c.cell["published"]), 0) for c in comparisons}
    return Table(
        cells(entries),
        row_labels={c.key: c.label for c in comparisons},
        column_labels={
            "estimate": "Estimate",
            "difference_in_se": "Difference in s.e.",
            "verdict": "Verdict",
        },
        sections={c.key: f"{name}: {c.table['title']}" for name, c in firsts.items()},
        notes=[headline(comparisons), RULE],
        digits={**digits, "difference_in_se": 1},
    )


def about(comparisons: Sequence[Comparison]) -> About:
    """What the scorecard states about itself: the `exhibit` that `write_table` takes."""
    tables = [comparison.table for comparison in comparisons]
    return {
        "id": "scorecard",
        "title": SCORECARD_TITLE,
        "study": "report",
        "source": "; ".join(dict.fromkeys(table["source"] for table in tables)),
        "scale": " and ".join(sorted({table["scale"] for table in tables})),
        "synthetic": any(table["synthetic"] for table in tables),
        "published": [
            {"row": c.key, "column": "estimate", "published": c.cell["published"]}
            | {"published_se": c.cell["published_se"]}
            for c in comparisons
        ],
    }
