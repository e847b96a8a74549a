"""The population that the estimates imply: Tables 2 to 6."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from incomerisk.abe.exhibits import labels
from incomerisk.abe.exhibits.labels import SYMBOLS
from incomerisk.abe.exhibits.notes import (
    CONSUMPTION,
    INCOME,
    flag_note,
    marked,
    resting_on,
    rival_note,
    sample_notes,
)
from incomerisk.abe.model.parameters import LOADINGS, indices_of
from incomerisk.abe.model.statistics import DECILES, PERCENT, REPORTED
from incomerisk.abe.records import Estimate
from incomerisk.exhibits.table import Table, cells
from incomerisk.study import exhibit


def factors_of(name: str, estimated: Estimate) -> set[int]:
    """The factors that make a reported quantity differ across households."""
    values = estimated["settings"]["parameters"]["fixed"] | estimated["fit"]["values"]
    return {indices_of(n)[1] for n in LOADINGS if n in values and name in resting_on(n)}


def population_notes(estimated: Estimate, pairs: Sequence[tuple[str, str]]) -> list[str]:
    names = {f"{row}/{column}": labels.population_label(row, column) for row, column in pairs}
    doubts = *flag_note(estimated), *rival_note(estimated, names)
    return ["Delta-method standard errors in parentheses.", *doubts, *sample_notes(estimated)]


def population_cells(estimated: Estimate, pairs: Sequence[tuple[str, str]]) -> list[tuple]:
    """Percentiles or correlations, with standard errors. α and δ are in percent."""
    values, errors = estimated["population"], estimated["population_errors"]
    entries: list[tuple] = []
    for row, column in pairs:
        key, scale = f"{row}/{column}", PERCENT.get(row, 1.0) if column in DECILES else 1.0
        independent = not factors_of(row, estimated) & factors_of(column, estimated)
        if key in values and column not in DECILES and independent:
            entries.append((row, column, 0.0, None))
        elif key in values:
            entries.append((row, column, scale * values[key], scale * errors[key]))
        else:
            entries.append((row, column, 1.0 if row == column else None, None))
    return entries


def decile_table(estimated: Estimate, rows: Mapping[str, str], note: str) -> Table:
    pairs = [(row, column) for row in rows for column in DECILES]
    return Table(
        cells(population_cells(estimated, pairs)),
        row_labels=marked(rows, estimated),
        column_labels=DECILES,
        notes=[note, *population_notes(estimated, pairs)],
        digits=2,
        se_beside=True,
    )


@exhibit("abe_table_2", "Marginal distributions of the model parameters")
@exhibit(
    "panel_abe",
    "Marginal distributions of the model parameters in your panel",
    "panel",
    estimated="panel",
)
def table_2(estimated: Estimate) -> Table:
    rows = {name: labels.household_label(name) for name in REPORTED}
    note = (
        "Percentiles across households. τ = (1 + θ)/(1 − ρ); ϑ = λ/γ; κ is the share of income "
        "shocks in the variance of the log shock to marginal utility."
    )
    return replace(decile_table(estimated, rows, note), sections=labels.SECTIONS)


def correlation_table(rows: Sequence[str], columns: Sequence[str], estimated: Estimate) -> Table:
    """The upper triangle where rows and columns are the same parameters, or else every pair."""
    pairs = [(r, c) for r in rows for c in columns[columns.index(r) if r in columns else 0 :]]
    note = (
        "Correlations across households. Parameters that share no factor have none by assumption; "
        "a blank marks one that is the same for all."
    )
    return Table(
        cells(population_cells(estimated, pairs)),
        row_labels=marked(SYMBOLS, estimated),
        column_labels=marked(SYMBOLS, estimated),
        notes=[note, *population_notes(estimated, pairs)],
        digits=2,
    )


@exhibit("abe_table_3", "Correlations between income parameters")
def table_3(estimated: Estimate) -> Table:
    return correlation_table(INCOME[:-1], INCOME, estimated)


@exhibit("abe_table_4", "Correlations between preference parameters")
def table_4(estimated: Estimate) -> Table:
    return correlation_table(CONSUMPTION[:-1], CONSUMPTION, estimated)


@exhibit("abe_table_5", "Correlations between income and consumption parameters")
def table_5(estimated: Estimate) -> Table:
    return correlation_table(INCOME, CONSUMPTION, estimated)


@exhibit("abe_table_6", "The ratio of noisy variance to true variance")
def table_6(estimated: Estimate) -> Table:
    note = (
        "Percentiles across households of 1 + m²/v, where m is the s.d. of measurement error and v "
        "the variance of the true log series over the household's life."
    )
    return decile_table(estimated, {"income": "Income", "consumption": "Consumption"}, note)
