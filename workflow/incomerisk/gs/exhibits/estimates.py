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
Truth = dict[str, float] | None
SANDWICH = (
    "Standard errors, in parentheses, are a sandwich around a household bootstrap, and take the "
    "first stage, and any imputation of consumption, as given."
)
RIDGE = (
    "σ_η, σ_ε and θ lie on a ridge: a larger σ_ε with a larger θ fits almost as well. The data pin "
    "down the two combinations shown."
)
PROFILE = "A profile interval, where there is one, is more reliable than the standard error."
TRUE_VALUES = "The published values are those that the supplement's Table S.I calls true values."
TRUTH = (
    "The true values are those of Table I's model, before the imputation and the first stage, "
    "which add some bias."
)
# With income alone the sizes of the shocks mean something else, so they have no truth.
SAME_WITHOUT_CONSUMPTION = ("sigma_alpha", "sigma_beta", "corr_alpha_beta", "rho")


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
    return (
        f"The search ranks {pretests} points and starts from up to {allowed}. "
        f"Starts that found the best minimum, by column: {counts}."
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
        "WY is the median of wealth to income.": any("WY" in heading for heading in estimates),
        _search_note(list(estimates.values())): True,
    }
    return [note for note, applies in notes.items() if applies]


def _sample_notes(estimates: Sequence[Estimate], facts: Facts) -> list[str]:
    first, joint = estimates[0], [estimate for estimate in estimates if estimate["consumption"]]
    notes = [
        *facts["notes"],
        f"The first column uses {first['observations']:,} observations of income on "
        f"{first['households']:,} households.",
    ]
    if facts["wealth_to_income"] is None and joint:
        notes.append(
            "The wealth moment is dropped, because no ratio of wealth to income was given."
        )
    elif any(estimate["wealth_moment"] for estimate in joint):
        notes.append(
            f"The median of wealth to income in the data is {facts['wealth_to_income']:.3f}."
        )
    if len(joint) < len(estimates):
        notes.append("With income alone, σ_y holds transitory shocks as well as measurement error.")
    return [" ".join(notes)]


def beside_truth(table: Table, estimates: Mapping[str, Estimate], truth: Truth) -> Table:
    """`table` with the synthetic surveys' parameters beside each cell that estimates one."""
    if not truth:
        return table
    known = {
        (name, column): truth[name]
        for column, estimate in estimates.items()
        for name in estimate["errors"]
        if name in truth and (estimate["consumption"] or name in SAME_WITHOUT_CONSUMPTION)
    }
    return replace(table, truth=known, notes=[TRUTH, *table.notes])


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
        warnings=[
            *facts.get("warnings", []),
            *(column_warnings if few else brief_warnings)(by_heading),
        ],
        stand_ins={c: text for c, e in by_column.items() if (text := e.get("stand_in"))},
    )


@exhibit("panel_gs", "Guvenen and Smith's estimator on your panel", "panel")
def panel_table(
    estimates: list[Estimate], facts: Facts, columns: dict[str, str], intervals: Intervals
) -> Table:
    """Without consumption in the panel, a column that repeats a later one is left out."""
    found = [(estimate["parameters"], estimate["estimator"]) for estimate in estimates]
    alone = facts.get("settings", {}).get("consumption") is False
    kept = [k for k, own in enumerate(found) if not (alone and own in found[k + 1 :])]
    headings = dict(list(columns.items())[k] for k in kept)
    return estimates_table([estimates[k] for k in kept], facts, headings, intervals)


@exhibit(
    "gs_table_1", "Table I: Income risk and partial insurance, by indirect inference", truth="truth"
)
def table_1(
    estimates: list[Estimate],
    facts: Facts,
    columns: dict[str, str],
    intervals: Intervals,
    truth: Truth = None,
) -> Table:
    table = estimates_table(estimates, facts, columns, intervals)
    if not truth:
        return replace(table, notes=[TRUE_VALUES, *table.notes])
    return beside_truth(table, dict(zip(columns, estimates, strict=True)), truth)


def variants_table(
    estimates: list[Estimate],
    facts: Facts,
    columns: dict[str, str],
    intervals: Intervals,
    truth: Truth,
    draft: bool = False,
) -> Table:
    """Other models on the surveys, without Table I's account of the sample."""
    table = estimates_table(estimates, {**facts, "notes": []}, columns, intervals, draft)
    return beside_truth(table, dict(zip(columns, estimates, strict=True)), truth)


@exhibit(
    "gs_table_bridge",
    "From the first reading of the data to Table I, a change at a time",
    truth="truth",
)
def bridge_table(
    estimates: list[Estimate],
    columns: dict[str, str],
    published: dict[str, float],
    truth: Truth = None,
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
        "Each column keeps the changes of those before it. Those after the benchmark are "
        f"diagnostics that may hold a parameter at its published value. {TRUE_VALUES}"
    )
    table = replace(
        table,
        cells=cells(labels.in_order(entries)),
        column_labels={**columns, "published": "Published"},
        notes=[steps, SANDWICH, _search_note(estimates)],
        sections=labels.sections(entry[0] for entry in entries),
        se_beside=False,
    )
    return beside_truth(table, dict(zip(columns, estimates, strict=True)), truth)


@exhibit("gs_table_grid", "The estimates on a finer grid", truth="truth")
def grid_table(estimate: Estimate, finer: FinerGrid, truth: Truth = None) -> Table:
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
        marks=_marks(both, [entry for entry in entries if entry[1] in both]),
    )
    return resting_on(estimate, beside_truth(table, {"benchmark": estimate}, truth))
