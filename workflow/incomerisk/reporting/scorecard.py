"""Every published number beside ours, with a verdict. A pure function of the tables' records.

Each table is judged by its own data source and scale, so records may come from several runs.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import product

from incomerisk.catalogue import SCORECARD_TITLE, STUDY_TITLES
from incomerisk.exhibits.layout import as_printed, number
from incomerisk.exhibits.record import About, Cell, Heading, TableRecord, blank_cell, is_table
from incomerisk.exhibits.table import Table, cells

JUDGED = ("exact", "close", "inconclusive", "differs")
KINDS = {"": "estimates", "count": "sample counts", "nuisance": "other coefficients"}
CLOSE_ERRORS, CLOSE_SHARE, WIDEST_SHARE = 2, 0.05, 0.2
STAND_IN = "with a printed stand-in"
RULE = (
    "Exact: ours rounds to the printed digits. "
    f"Close: within {CLOSE_ERRORS} published standard errors. Where none is printed, within "
    f"{CLOSE_ERRORS} of ours and {WIDEST_SHARE:.0%} of the published number; with neither, within "
    f"{CLOSE_SHARE:.0%}. "
    f"Inconclusive: further off, but within {CLOSE_ERRORS} of our standard errors. "
    "Differs: any other number that can be compared. "
    "Estimates are counted apart from sample counts and from other coefficients, such as those of "
    "demand equations and Monte Carlos, and so is what rests on a printed result that stands in "
    "for data that we lack. A number printed twice counts once."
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
    def kind(self) -> str:
        return self.cell.get("kind", "")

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
    def against(self) -> str:
        """The row's name, with our number and the published one."""
        ours = number(self.cell["value"], max(_decimals(self.cell["published"]), 0))
        name = dict(self.table["rows"]).get(self.cell["row"], self.cell["row"])
        return f"{name} ({ours} for {as_printed(self.cell['published'])})"

    @property
    def label(self) -> str:
        rows, columns = dict(self.table["rows"]), dict(self.table["columns"])
        row, column = str(self.cell["row"]), str(self.cell["column"])
        return rows.get(row, row) + (f": {columns.get(column, column)}" if len(columns) > 1 else "")


def _decimals(printed: str) -> int:
    return -int(Decimal(printed).as_tuple().exponent)


def _obstacle(table: TableRecord, cell: Cell) -> str:
    """Why this number cannot count as replicated, if anything."""
    if table["synthetic"]:
        return "synthetic data"
    if cell.get("kind") == "repeat":
        return "counted where it is first printed"
    if cell["not_comparable"]:
        return cell["not_comparable"].rstrip(".")
    if cell["value"] is None:
        return "not computed"
    return "" if table["scale"] == "full" else f"{table['scale']} scale"


def _compare(table: TableRecord, cell: Cell) -> Comparison:
    published, printed_error = float(cell["published"]), float(cell["published_se"] or 0)
    our_error = cell["se"] if isinstance(cell["se"], float) else 0.0
    difference = cell["value"] - published if isinstance(cell["value"], float) else None
    error, size = printed_error or our_error, abs(published)
    gap = difference / error if difference is not None and error else None
    if reason := _obstacle(table, cell):
        return Comparison(table, cell, gap, "not comparable", reason)
    by_our_error = min(CLOSE_ERRORS * our_error, WIDEST_SHARE * size)
    limits = {
        "exact": 0.5 * 10.0 ** -_decimals(cell["published"]),
        "close": CLOSE_ERRORS * printed_error or by_our_error or CLOSE_SHARE * size,
        "inconclusive": CLOSE_ERRORS * our_error,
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


@dataclass(frozen=True)
class Tally:
    """The verdicts on one kind of number in one study."""

    study: str
    kind: str
    stand_in: bool
    counts: dict[str, int]

    @property
    def label(self) -> str:
        return KINDS[self.kind].capitalize() + f", {STAND_IN}" * self.stand_in

    @property
    def total(self) -> int:
        return sum(self.counts.values())


def tallies(comparisons: Sequence[Comparison]) -> list[Tally]:
    """Study by study, the estimates first. What cannot be compared is left out."""
    judged = [c for c in comparisons if not c.reason]
    count = Counter((c.table["study"], c.kind, c.stand_in, c.verdict) for c in judged)
    groups = product(dict.fromkeys(c.table["study"] for c in judged), KINDS, (False, True))
    found = (Tally(s, k, i, {v: count[s, k, i, v] for v in JUDGED}) for s, k, i in groups)
    return [tally for tally in found if tally.total]


def _in_words(comparisons: Sequence[Comparison]) -> str:
    count = Counter(comparison.verdict for comparison in comparisons)
    return (
        f"{count['exact']:,} exact, {count['close']:,} close, "
        f"{count['inconclusive']:,} inconclusive and {count['differs']:,} different."
    )


def headline(comparisons: Sequence[Comparison]) -> str:
    """The verdicts on the published estimates, in a sentence or two."""
    if all(c.reason for c in comparisons):
        return (
            f"None of the {len(comparisons):,} published numbers counts as replicated in this run: "
            "that takes the real surveys at full scale."
        )
    estimates = [c for c in comparisons if not c.reason and not c.kind]
    own, aided = ([c for c in estimates if c.stand_in == kind] for kind in (False, True))
    sentence = (
        f"Of {len(own):,} published estimates that can be compared, ours are {_in_words(own)}"
    )
    if aided:
        sentence += f" Of {len(aided):,} more, made {STAND_IN}, {_in_words(aided)}"
    return sentence


def summary_table(comparisons: Sequence[Comparison]) -> Table:
    """The counts of the verdicts by kind of number, under a heading for each study."""
    rows = {
        f"{t.study}/{KINDS[t.kind]}" + "/stand_in" * t.stand_in: t for t in tallies(comparisons)
    }
    firsts = {tally.study: row for row, tally in reversed(rows.items())}
    return Table(
        cells((row, *count) for row, tally in rows.items() for count in tally.counts.items()),
        row_labels={row: tally.label for row, tally in rows.items()},
        column_labels={verdict: verdict.capitalize() for verdict in JUDGED},
        sections={row: STUDY_TITLES.get(study, study) for study, row in firsts.items()},
        notes=[RULE],
        digits=0,
    )


def obstacles(comparisons: Sequence[Comparison]) -> list[tuple[str, int]]:
    """Each reason why numbers cannot be compared, with how many, the commonest first."""
    return Counter(c.reason for c in comparisons if c.reason).most_common()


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
        sections={c.key: c.table["title"] for c in firsts.values()},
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
