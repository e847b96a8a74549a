"""Tables whose columns are estimates of the model. A column that failed is blank, and says why."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from incomerisk.bpp.exhibits.labels import BY_YEAR, PARAMETERS, STATISTICS, dated, in_words
from incomerisk.bpp.model.departures import DEPARTURES
from incomerisk.bpp.records import Column, Estimates, Summary
from incomerisk.bpp.settings import Method
from incomerisk.exhibits.table import Mark, Table, cells

MODEL = (
    "Δy_t = ζ_t + Δ(ε_t + θε_{t−1}) and Δc_t = φζ_t + ψε_t + ξ_t + Δu_t, for log income y and "
    "log consumption c."
)
AGGREGATION = (
    "Time aggregation (Crawley, 2020): shocks arrive evenly through the year, income is the year's "
    "total and consumption a snapshot at its end."
)
FIT = "χ² sums the squared standardised gaps to the data; its p-value is from a wild bootstrap."


def columns_table(
    columns: Mapping[str, Summary], labels: Mapping[str, str], notes: Sequence[str], by_year: bool
) -> Table:
    """The columns' `estimates` and `statistics`, with or without the variances by year."""
    found = {
        name: column.get("estimates", {}) | column.get("statistics", {})
        for name, column in columns.items()
    }
    present = {row for rows in found.values() for row in rows}
    rows = {row: label for row, label in PARAMETERS.items() if row in present}
    rows = rows or {row: PARAMETERS[row] for row in ("phi", "psi", "theta")}
    sections: dict[str, str] = {}
    for shock in BY_YEAR if by_year else ():
        years = dated(present, shock)
        rows |= {row: in_words(row) for row in years}
        sections |= dict.fromkeys(years[:1], PARAMETERS[shock].partition(", ")[2].capitalize())
    statistics = {row: entry for row, entry in STATISTICS.items() if row in present}
    sections |= dict.fromkeys(list(statistics)[:1], "Tests and sample")
    digits = dict.fromkeys(rows, 4) | {row: entry[1] for row, entry in statistics.items()}
    rows |= {row: entry[0] for row, entry in statistics.items()}
    entries = (
        (row, name, *np.atleast_1d(found[name].get(row, np.nan))) for row in rows for name in found
    )
    return Table(cells(entries), rows, labels, notes, digits, sections)


def estimates_table(
    columns: Mapping[str, Column], notes: Sequence[str] = (), by_year: bool = False
) -> Table:
    """Minimum-distance estimates, with marks and warnings on what a reader must not overlook."""
    specifications = [column["specification"] for column in columns.values()]
    labels = {name: column["specification"]["label"] for name, column in columns.items()}
    weights = {spec["weights"] for spec in specifications}
    shown = {name: column.copy() for name, column in columns.items()}
    marks: dict[tuple[str, str], Mark] = {}
    for name, column in columns.items():
        if "estimates" in column:
            held = held_at_zero(column)
            shown[name]["estimates"] = column["estimates"] | held
            marks |= {(row, name): "held" for row in held}
        elif "identif" in column["failure"]:
            marks |= {(row, name): "unidentified" for row in ("phi", "psi", "theta")}
    own = [
        f"{MODEL} Minimum distance with {specifications[0]['weights']} weights"
        + (" unless a column says otherwise" if len(weights) > 1 else "")
        + f"; sandwich standard errors in parentheses. {FIT}",
        AGGREGATION if any(spec.get("time_aggregation") for spec in specifications) else "",
        program_note(specifications),
        _break_note(specifications),
    ]
    table = columns_table(shown, labels, [*own, *notes], by_year)
    warnings = [caveat(labels[name], column) for name, column in columns.items()]
    return replace(table, marks=marks, warnings=list(filter(None, warnings)))


def held_at_zero(column: Summary) -> Estimates:
    """The parameters that a fit lacks though its data bear on them, with no standard error."""
    estimates = column["estimates"]
    expected = ["theta", "var_u"] if "var_xi" in estimates else ["theta"]
    absent = [row for row in expected if not any(name.startswith(row) for name in estimates)]
    return dict.fromkeys(absent, (0.0, np.nan))


def _break_note(specifications: Sequence[Method]) -> str:
    breaks = {spec["break_year"] for spec in specifications} - {None}
    tested = {s.get("test_break") for s in specifications if s["break_year"] is None} - {None}
    second_fit = "The tests of no change come from a second fit, in which φ and ψ break"
    years = {"The break is": sorted(map(str, breaks)), second_fit: sorted(map(str, tested))}
    return " ".join(f"{text} in {' or '.join(when)}." for text, when in years.items() if when)


def program_note(specifications: Sequence[Method]) -> str:
    used = {frozenset(spec["departures"]) for spec in specifications}
    if used == {frozenset()}:
        return "The model is estimated as written."
    if used == {frozenset(DEPARTURES)}:
        return "The moments follow the authors' program, which departs slightly from their model."
    listed = "; ".join(f"({n}) {text}" for n, text in enumerate(DEPARTURES.values(), start=1))
    return f"The authors' program departs from their model three times: {listed}."


def caveat(label: str, column: Summary) -> str:
    if "failure" in column:
        return f"{label}: no estimate; {in_words(column['failure'])}."
    negative = [
        in_words(name)
        for name, (value, _) in column["estimates"].items()
        if name.startswith("var_") and value < 0
    ]
    caveats = [f"negative estimate of {', '.join(negative)}"] if negative else []
    if "break_failure" in column:
        caveats.append(f"no test of a break; {in_words(column['break_failure'])}")
    return f"{label}: {'; '.join(caveats)}." if caveats else ""
