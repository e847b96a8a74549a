"""Tables whose columns are estimates of the model. A column that failed is blank, and says why."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from incomerisk.bpp.departures import DEPARTURES
from incomerisk.bpp.labels import BY_YEAR, PARAMETERS, STATISTICS, Record, dated, year_of
from incomerisk.checkpoints import split_failures
from incomerisk.exhibits.table import Table, cells
from incomerisk.inference.bootstrap import percentile_interval, standard_errors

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
    columns: Mapping[str, Record], labels: Mapping[str, str], notes: Sequence[str], by_year: bool
) -> Table:
    """The columns' `estimates` and `statistics`, with or without the variances by year."""
    found = {
        name: {**column.get("estimates", {}), **column.get("statistics", {})}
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
    columns: Mapping[str, Record], notes: Sequence[str] = (), by_year: bool = False
) -> Table:
    """Minimum-distance estimates, with notes on whatever a reader must not overlook."""
    specifications = [column["specification"] for column in columns.values()]
    labels = {name: column["specification"]["label"] for name, column in columns.items()}
    weights = {spec["weights"] for spec in specifications}
    held = {name: _with_theta_held(c) for name, c in columns.items() if _lacks_theta(c)}
    own = [
        f"{MODEL} Minimum distance with {specifications[0]['weights']} weights"
        + (" unless a column says otherwise" if len(weights) > 1 else "")
        + f"; sandwich standard errors in parentheses. {FIT}",
        AGGREGATION if any(spec.get("time_aggregation") for spec in specifications) else "",
        _program_note(specifications),
        _break_note(specifications),
        TIES if by_year else "",
        *(_caveat(labels[name], column) for name, column in columns.items()),
    ]
    table = columns_table({**columns, **held}, labels, [*own, *notes], by_year)
    return replace(table, marks={("theta", name): "held" for name in held})


def _lacks_theta(column: Record) -> bool:
    return "estimates" in column and "theta" not in column["estimates"]


def _with_theta_held(column: Record) -> Record:
    return {**column, "estimates": {**column["estimates"], "theta": 0.0}}


def _break_note(specifications: Sequence[Record]) -> str:
    breaks = {spec["break_year"] for spec in specifications} - {None}
    tested = {s.get("test_break") for s in specifications if s["break_year"] is None} - {None}
    sentences = {
        "The break is in {}.": breaks,
        "The tests of no change come from a second fit, in which φ and ψ break in {}.": tested,
    }
    return " ".join(
        text.format(" or ".join(map(str, sorted(years))))
        for text, years in sentences.items()
        if years
    )


def _program_note(specifications: Sequence[Record]) -> str:
    used = {frozenset(spec["departures"]) for spec in specifications}
    if used == {frozenset()}:
        return "The model is estimated as written."
    if used == {frozenset(DEPARTURES)}:
        return "The moments follow the authors' program; bpp_table_model has the model as written."
    listed = "; ".join(f"({n}) {text}" for n, text in enumerate(DEPARTURES.values(), start=1))
    return f"The authors' program departs from their model three times: {listed}."


def _caveat(label: str, column: Record) -> str:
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
    shock, when = (
        (row, "") if row in PARAMETERS else (row.rpartition("_")[0], f" in {year_of(row)}")
    )
    return PARAMETERS[shock].partition(":")[0] + when


def panel_table(column: Record) -> Table:
    """The one column of a user's panel."""
    notes = []
    if "mean_growth" in column:
        income, consumption = column["mean_growth"]
        notes.append(
            f"Growth rates of {column['years'][0]}–{column['years'][1]}, used as they are. Moments "
            f"are not centred, and mean growth is {income:.3f} for income and {consumption:.3f} "
            "for consumption: take trends and age profiles out first."
        )
    return estimates_table({"all": column}, notes, by_year=True)


def bootstrap_table(batches: Sequence[Record], notes: Sequence[str] = ()) -> Table:
    """The benchmark's estimates with three kinds of standard error, and a percentile interval."""
    analytic = batches[0]["analytic"]
    draws, counted = split_failures(draw for batch in batches for draw in batch["draws"])
    rows = [row for row in PARAMETERS if row in analytic.get("estimates", {})]
    columns = {"analytic": {"estimates": {row: analytic["estimates"][row] for row in rows}}}
    if len(draws) > 1:
        values = [analytic["estimates"][row][0] for row in rows]
        for stages in ("last_stage", "all_stages"):
            drawn = np.array([[draw[stages][row] for row in rows] for draw in draws])
            pairs = zip(values, standard_errors(drawn), strict=True)
            columns[stages] = {"estimates": dict(zip(rows, pairs, strict=True))}
        for end, limits in zip(("low", "high"), percentile_interval(drawn), strict=True):
            columns[end] = {"estimates": dict(zip(rows, limits, strict=True))}
    labels = {
        "analytic": "Analytic",
        "last_stage": "Bootstrap, last stage",
        "all_stages": "Bootstrap, all stages",
        "low": "2.5%",
        "high": "97.5%",
    }
    own = [
        "Standard errors in parentheses. The analytic ones take the residual growth rates as data, "
        "and so does the bootstrap of the last stage. The bootstrap of all stages redraws CE and "
        "PSID households and repeats the demand equation, the imputation, the first-stage "
        "regressions and minimum distance; the last two columns are its percentiles.",
        counted,
        _program_note([analytic["specification"]]),
        _caveat("Benchmark", analytic),
    ]
    return columns_table(columns, labels, [*own, *notes], by_year=False)
