"""What rival minima of the objective leave undecided, and what the published medians cost."""

from incomerisk.abe.exhibits import labels
from incomerisk.abe.exhibits.doubts import cell_marks
from incomerisk.abe.exhibits.notes import sample_notes
from incomerisk.abe.model.parameters import HOUSEHOLD, LOCATIONS
from incomerisk.abe.model.statistics import NEARBY, PERCENT, REPORTED, RIVAL
from incomerisk.abe.records import Estimate, HeldSearch, Minimum
from incomerisk.exhibits.table import Mark, Table, cells
from incomerisk.study import exhibit

# The co-dependence that the paper's Section 5.4 discusses.
PAIRS = (
    *(("mu", "theta"), ("alpha", "nu"), ("rho", "nu"), ("delta", "gamma"), ("delta", "lambda")),
    *(("alpha", "delta"), ("nu", "gamma"), ("rho", "exposure"), ("nu", "exposure")),
)
BANDS = {"rival": RIVAL, "nearby": NEARBY}
SAME = 1.0  # objectives this close count as one minimum


@exhibit("abe_table_minima", "What rival minima leave undecided", check="from_published")
def minima_table(estimated: Estimate, check: Minimum) -> Table:
    """The estimate, the range over other minima, and the end of a search from published values."""
    best, rows = estimated["fit"]["objective"], {}
    bands = {
        band: [found for found in estimated["minima"] if found["objective"] < best + width]
        for band, width in BANDS.items()
    }
    entries: list[tuple] = []

    def add(row: str, label: str, key: str, scale: float = 1.0) -> None:
        def of(minimum: Minimum) -> float:
            return scale * (minimum["population"] | {"objective": minimum["objective"]})[key]

        rows[row], error = label, estimated["population_errors"].get(key)
        entries.append((row, "estimate", of(estimated["minima"][0]), error and scale * error))
        for band, minima in bands.items():
            entries.append((row, f"{band}_low", min(map(of, minima))))
            entries.append((row, f"{band}_high", max(map(of, minima))))
        entries.append((row, "check", of(check)))

    add("objective", "Objective", "objective")
    for name in REPORTED:
        add(name, labels.household_label(name), f"{name}/p50", PERCENT.get(name, 1.0))
    for a, b in PAIRS:
        if all(f"{a}/{b}" in found["population"] for found in [*bands["nearby"], check]):
            add(f"{a}_{b}", labels.population_label(a, b), f"{a}/{b}")
    shown = {(name, "p50"): name for name in REPORTED} | {(a, b): f"{a}_{b}" for a, b in PAIRS}
    marks = cell_marks(estimated, [pair for pair, row in shown.items() if row in rows])
    columns = {"estimate": "Estimate", "check": "From published"}
    for band, width in BANDS.items():
        columns |= {f"{band}_low": f"Within {width:g}: from", f"{band}_high": "to"}
    note = (
        f"Of {len(estimated['objectives'])} searches with all the simulated panels, "
        f"{len(bands['rival'])} ended within {RIVAL:g} of the lowest objective and "
        f"{len(bands['nearby'])} within {NEARBY:g}; the ranges are over these. Other simulation "
        "draws can reorder minima that close. The last column is a search on the same draws "
        "from the published Table A.1, as a check: it enters no estimate. Standard errors in "
        "parentheses."
    )
    missed = (
        f"The search from the published values ends {best - check['objective']:.1f} lower: the "
        "estimate is a local minimum."
    )
    return Table(
        cells(entries),
        row_labels=rows,
        column_labels=columns,
        notes=[note, *sample_notes(estimated)],
        warnings=[missed] if check["objective"] < best - SAME else [],
        marks={(shown[pair], "estimate"): mark for pair, mark in marks.items()},
        digits=2,
        sections={"mu": "Medians"}
        | dict.fromkeys(list(rows)[len(REPORTED) + 1 :][:1], "Correlations"),
        se_beside=True,
    )


@exhibit("abe_table_held", "A diagnostic: the cost of holding published values")
def held_table(estimated: Estimate, held: dict[str, HeldSearch]) -> Table:
    """The medians, and the rise in the objective, when some parameters are not estimated."""
    best, columns = estimated["minima"][0], {"estimate": "Estimate"}
    ends = {"estimate": best} | {case: found["minimum"] for case, found in held.items()}
    entries = [("rise", case, end["objective"] - best["objective"]) for case, end in ends.items()]
    entries += [
        (name, case, PERCENT.get(name, 1.0) * end["population"][f"{name}/p50"])
        for case, end in ends.items()
        for name in REPORTED
    ]
    marks: dict[tuple[str, str], Mark] = {}
    for case, found in held.items():
        columns[case] = f"{', '.join(map(labels.parameter_label, found['held']))} held"
        located = zip(HOUSEHOLD, LOCATIONS, strict=True)
        marks |= {(row, case): "held" for row, name in located if name in found["held"]}
    note = (
        "These are not estimates. Each column holds the parameters in its heading at the values of "
        "the published Table A.1, and searches over the others on the same draws. The rise "
        "overstates the evidence against those values, since it takes the weights as known."
    )
    return Table(
        cells(entries),
        {"rise": "Rise in the objective"} | {n: labels.household_label(n) for n in REPORTED},
        columns,
        [note, *sample_notes(estimated)],
        digits=dict.fromkeys(REPORTED, 2) | {"rise": 1},
        sections={"mu": "Medians"},
        marks=marks,
    )
