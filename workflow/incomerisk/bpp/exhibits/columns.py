"""Tables whose columns are estimates of the model. A column that failed is blank, and says why."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from incomerisk.bpp.exhibits.labels import BY_YEAR, PARAMETERS, STATISTICS, dated, year_of
from incomerisk.bpp.model.departures import DEPARTURES
from incomerisk.bpp.records import Column, Summary
from incomerisk.bpp.settings import Method
from incomerisk.exhibits.table import Table, cells

MODEL = (
    "Δy_t = ζ_t + Δ(ε_t + θε_{t−1}) and Δc_t = φζ_t + ψε_t + ξ_t + Δu_t, for log income y and "
    "log consumption c."
)
AGGREGATION = (
    "Time aggregation (Crawley, 2020): shocks arrive evenly through the year, income is the year's "
    "total and consumption a snapshot at its end."
)
FIT = (
    "χ² adds up the squared gaps between the data's moments and the model's, each over its "
    "variance. Its p-value comes from a wild bootstrap over households, not from the χ² "
    "distribution."
)
TIES = (
    "A year without a row takes the variance of the nearest year that has one; σ²_u between two "
    "such years takes the mean of them all."
)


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
        rows |= {row: str(year_of(row)) for row in years}
        sections |= dict.fromkeys(years[:1], PARAMETERS[shock])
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
    """Minimum-distance estimates, with notes on whatever a reader must not overlook."""
    specifications = [column["specification"] for column in columns.values()]
    labels = {name: column["specification"]["label"] for name, column in columns.items()}
    weights = {spec["weights"] for spec in specifications}
    held = [k for k, c in columns.items() if "estimates" in c and "theta" not in c["estimates"]]
    shown = {name: column.copy() for name, column in columns.items()}
    for name in held:
        shown[name]["estimates"] = columns[name]["estimates"] | {"theta": (0.0, np.nan)}
    own = [
        f"{MODEL} Minimum distance with {specifications[0]['weights']} weights"
        + (" unless a column says otherwise" if len(weights) > 1 else "")
        + f"; sandwich standard errors in parentheses. {FIT}",
        AGGREGATION if any(spec.get("time_aggregation") for spec in specifications) else "",
        program_note(specifications),
        _break_note(specifications),
        TIES if by_year else "",
        *(caveat(labels[name], column) for name, column in columns.items()),
    ]
    table = columns_table(shown, labels, [*own, *notes], by_year)
    return replace(table, marks={("theta", name): "held" for name in held})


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
        return "The moments follow the authors' program; bpp_table_model has the model as written."
    listed = "; ".join(f"({n}) {text}" for n, text in enumerate(DEPARTURES.values(), start=1))
    return f"The authors' program departs from their model three times: {listed}."


def caveat(label: str, column: Summary) -> str:
    if "failure" in column:
        return f"{label}: no estimate; {column['failure']}."
    negative = [
        _variance_name(name)
        for name, (value, _) in column["estimates"].items()
        if name.startswith("var_") and value < 0
    ]
    caveats = [f"negative estimate of {', '.join(negative)}"] if negative else []
    if "break_failure" in column:
        caveats.append(f"no test of a break; {column['break_failure']}")
    return f"{label}: {'; '.join(caveats)}." if caveats else ""


def _variance_name(row: str) -> str:
    """σ²_ξ, or σ²_ζ in 1985."""
    shock, _, year = (row, "", "") if row in PARAMETERS else row.rpartition("_")
    return PARAMETERS[shock].partition(":")[0] + (year and f" in {year}")
