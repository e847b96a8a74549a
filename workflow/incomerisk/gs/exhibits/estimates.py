"""Tables of estimates, a column for each specification."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from incomerisk.exhibits.table import Mark, Table, cells
from incomerisk.gs.data.records import Facts
from incomerisk.gs.exhibits import labels
from incomerisk.gs.exhibits.cautions import (
    brief_warnings,
    column_warnings,
    resting_on,
    usable_errors,
)
from incomerisk.gs.records import Estimate, FinerGrid, Interval
from incomerisk.study import exhibit

Intervals = dict[str, list[list[Interval]]]
"""By column, each job's interval: none for a parameter that is fixed."""
SANDWICH = (
    "Standard errors, in parentheses, are a sandwich around a household bootstrap of the auxiliary "
    "regressions, and take the imputed consumption and the first stage as given."
)
RIDGE = (
    "σ_η, σ_ε and θ lie on a ridge. The data pin down two combinations of the three: the size of "
    "income's surprise after insurance, and of the news in it about the persistent shock. "
    "A larger σ_ε with a larger θ fits almost as well."
)
PROFILE = (
    "A profile interval estimates the other parameters again at each value; where one is given it "
    "is more reliable than the standard error."
)
TRUE_VALUES = "The published values are those that the supplement's Table S.I calls true values."


def _column(
    estimate: Estimate, shown: set[str], draft: bool, intervals: Sequence[Interval] = ()
) -> Iterator[tuple[str, float, float]]:
    errors, values = usable_errors(estimate), estimate["parameters"]
    if not estimate["consumption"]:
        shown = set(errors)
    for name in shown:
        value, se = values[name], errors.get(name, np.nan)
        if draft and name == "lambda":
            yield "lambda_known", 1 - value**2 if name in errors else np.nan, 2 * value * se
        else:
            yield name, value, se
    if {"theta", "sigma_epsilon"} & set(errors) and "theta" in shown:
        for name, found in estimate.get("combinations", {}).items():
            yield name, found["value"], found["se"]
    for interval in intervals:
        yield f"{interval['name']}_lower", interval["lower"], np.nan
        yield f"{interval['name']}_upper", interval["upper"], np.nan
    yield from ((name, value, np.nan) for name, value in estimate.get("implied", {}).items())
    yield "objective", 1000 * estimate["objective"], np.nan


def _marks(estimates: Mapping[str, Estimate], entries: Sequence[tuple]) -> dict[tuple, Mark]:
    """Why a parameter's cell has no standard error."""
    marks: dict[tuple, Mark] = {}
    for row, column, value, _ in entries:
        name, estimate = row.removesuffix("_known"), estimates[column]
        if name in estimate["on_bound"]:
            marks[row, column] = "bound"
        elif name in estimate["unidentified"]:
            marks[row, column] = "unidentified"
        elif name in labels.PARAMETERS and name not in estimate["errors"] and np.isfinite(value):
            marks[row, column] = "held"
    return marks


def _search_note(estimates: Sequence[Estimate]) -> str:
    searches = [estimate["search"] for estimate in estimates]
    pretests = " or ".join(dict.fromkeys(f"{s['pretests']:,}" for s in searches))
    allowed = " or ".join(dict.fromkeys(f"{s['starts_allowed']:,}" for s in searches))
    counts = ", ".join(f"{s['reached_best']} of {s['starts']}" for s in searches)
    early = any(s["starts"] < s["starts_allowed"] for s in searches)
    return (
        f"TikTak with {pretests} pre-tests and up to {allowed} starts"
        f"{', stopped once the best value no longer fell' if early else ''}. "
        f"Rough searches that ended within 0.5 of their best log likelihood, by column: {counts}."
    )


def _method_notes(estimates: Mapping[str, Estimate], rows: set[str]) -> list[str]:
    weighted = [
        heading
        for heading, estimate in estimates.items()
        if estimate["estimator"]["weights"] == "efficient"
    ]
    notes = {
        RIDGE: rows & set(labels.COMBINATIONS),
        SANDWICH: True,
        PROFILE: rows & set(labels.INTERVALS),
        f"{'; '.join(weighted)}: efficient weights, so the objective has another scale.": weighted,
        _search_note(list(estimates.values())): True,
    }
    return [note for note, applies in notes.items() if applies]


def _sample_notes(estimates: Sequence[Estimate], facts: Facts) -> list[str]:
    first, joint = estimates[0], [estimate for estimate in estimates if estimate["consumption"]]
    notes = [
        f"The first column uses {first['observations']:,} observations of income on "
        f"{first['households']:,} households.",
        *facts["notes"],
    ]
    if facts["wealth_to_income"] is None and joint:
        notes.append("The wealth moment is dropped, because panel_wealth_to_income is not set.")
    elif any(estimate["wealth_moment"] for estimate in joint):
        notes.append(
            f"The median of wealth to income in the data is {facts['wealth_to_income']:.3f}."
        )
    if len(joint) < len(estimates):
        notes.append("With income alone, σ_y holds transitory shocks as well as measurement error.")
    return notes


@exhibit("panel_gs", "Guvenen and Smith's estimator on your panel", "panel")
def estimates_table(
    estimates: list[Estimate],
    facts: Facts,
    columns: dict[str, str],
    intervals: Intervals,
    draft: bool = False,
) -> Table:
    """A parameter has a row if any column estimates it, or if the columns fix it differently."""
    by_column = dict(zip(columns, estimates, strict=True))
    joint = [estimate["parameters"] for estimate in estimates if estimate["consumption"]]
    shown = {name for estimate in estimates for name in estimate["errors"]}
    shown |= {name for values in joint for name in values if values[name] != joint[0][name]}
    entries = labels.in_order(
        (row, column, value, se)
        for column, estimate in by_column.items()
        for row, value, se in _column(
            estimate, shown, draft, list(chain(*intervals.get(column, [])))
        )
    )
    by_heading = {columns[column]: estimate for column, estimate in by_column.items()}
    rows, few = {row for row, *_ in entries}, len(columns) <= 3
    return Table(
        cells(entries),
        labels.ROWS,
        columns,
        _method_notes(by_heading, rows) + _sample_notes(estimates, facts),
        labels.DIGITS,
        labels.sections(rows),
        se_beside=few,
        marks=_marks(by_column, entries),
        warnings=(column_warnings if few else brief_warnings)(by_heading),
        stand_ins={c: text for c, e in by_column.items() if (text := e.get("stand_in"))},
    )


@exhibit("gs_table_1", "Table I: Income risk and partial insurance, by indirect inference")
def table_1(
    estimates: list[Estimate], facts: Facts, columns: dict[str, str], intervals: Intervals
) -> Table:
    table = estimates_table(estimates, facts, columns, intervals)
    return replace(table, notes=[TRUE_VALUES, *table.notes])


@exhibit("gs_table_bridge", "From the first reading of the data to Table I, a change at a time")
def bridge_table(
    estimates: list[Estimate], columns: dict[str, str], published: dict[str, float]
) -> Table:
    """The steps from one reading of the data to another, and last Table I's `published` values."""
    no_facts = Facts(notes=[], wealth_to_income=None, wealth_to_income_se=0.0)
    table = estimates_table(estimates, no_facts, columns, {})
    shown = {*labels.PARAMETERS, "wealth_to_income", "objective"}
    entries = [entry for entry in table.cells.itertuples(index=False) if entry[0] in shown]
    for column, estimate in zip(columns, estimates, strict=True):
        entries.append(("households", column, estimate["households"], np.nan))
    entries += [(row, "published", value, np.nan) for row, value in published.items()]
    steps = (
        "Each column keeps the changes of those before it, and is searched from Sobol points of "
        f"its own. {TRUE_VALUES} Columns after the benchmark are diagnostics that "
        "may hold a parameter at one of them."
    )
    return replace(
        table,
        cells=cells(labels.in_order(entries)),
        column_labels={**columns, "published": "Published"},
        notes=[steps, SANDWICH, _search_note(estimates)],
        sections=labels.sections(entry[0] for entry in entries),
        se_beside=False,
    )


@exhibit("gs_table_grid", "The estimates on a finer grid")
def grid_table(estimate: Estimate, finer: FinerGrid) -> Table:
    """The benchmark on the paper's grid and on a finer one."""
    errors, both = usable_errors(estimate), {"benchmark": estimate, "finer": finer}
    entries = [
        (row, column, value, se)
        for column, record in both.items()
        for row, value, se in _column(record, set(errors), draft=False)
    ]
    moves = {name: finer["parameters"][name] - estimate["parameters"][name] for name in errors}
    entries += [(name, "change", move / errors[name], np.nan) for name, move in moves.items()]
    entries = labels.in_order(entries)
    entries += [("euler", c, 100 * np.nanmean(finer["euler"][c]["mean"]), np.nan) for c in both]
    sizes = {
        column: "{alpha} × {beta} × {z} × {savings} points and {nodes} nodes".format(**grid)
        for column, grid in finer["grids"].items()
    }
    table = Table(
        cells(entries),
        labels.ROWS | {"euler": "Mean Euler error (%)"},
        {"benchmark": "Benchmark grid", "finer": "Finer grid", "change": "Change / s.e."},
        [
            f"Grids for α, the two beliefs and savings: {sizes['benchmark']}, and "
            f"{sizes['finer']}. "
            "The second search starts from the first estimate and uses the same draws.",
            SANDWICH,
        ],
        labels.DIGITS | {"change": 2},
        labels.sections(row for row, *_ in entries),
        se_beside=True,
    )
    return resting_on(estimate, table)
