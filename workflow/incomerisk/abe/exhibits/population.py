"""The population that the estimates imply: Tables 2 to 6."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from incomerisk.abe.exhibits import labels
from incomerisk.abe.exhibits.doubts import Pairs, cell_marks, undecided, zero_by_assumption
from incomerisk.abe.exhibits.labels import SYMBOLS
from incomerisk.abe.exhibits.notes import (
    CONSUMPTION,
    INCOME,
    flag_warning,
    marked,
    sample_notes,
    sample_warnings,
)
from incomerisk.abe.model.statistics import DECILES, PERCENT, REPORTED
from incomerisk.abe.records import Estimate
from incomerisk.exhibits.table import Table, cells
from incomerisk.study import exhibit


def population_cells(estimated: Estimate, pairs: Pairs) -> list[tuple]:
    """Percentiles or correlations, with standard errors. α and δ are in percent."""
    values, errors = estimated["population"], estimated["population_errors"]
    entries: list[tuple] = []
    for row, column in pairs:
        key, scale = f"{row}/{column}", PERCENT.get(row, 1.0) if column in DECILES else 1.0
        if key in values and zero_by_assumption(estimated, row, column):
            entries.append((row, column, 0.0, None))
        elif key in values:
            entries.append((row, column, scale * values[key], scale * errors[key]))
        else:
            entries.append((row, column, 1.0 if row == column else None, None))
    return entries


def population_table(
    estimated: Estimate, pairs: Pairs, rows: Mapping[str, str], note: str
) -> Table:
    shown = {name for pair in pairs for name in pair}
    return Table(
        cells(population_cells(estimated, pairs)),
        row_labels=marked(rows, estimated),
        column_labels=DECILES | marked(SYMBOLS, estimated),
        notes=[f"{note} Delta-method standard errors in parentheses.", *sample_notes(estimated)],
        warnings=[
            *sample_warnings(estimated),
            *undecided(estimated, pairs),
            *flag_warning(estimated, shown),
        ],
        marks=cell_marks(estimated, pairs),
        digits=2,
    )


def decile_table(estimated: Estimate, rows: Mapping[str, str], note: str) -> Table:
    """Those of `rows` that were estimated: on income alone, no preferences are."""
    pairs = [(r, c) for r in rows for c in DECILES if f"{r}/{c}" in estimated["population"]]
    return replace(population_table(estimated, pairs, rows, note), se_beside=True)


@exhibit("abe_table_2", "Table 2: How income processes and preferences differ across households")
def table_2(estimated: Estimate) -> Table:
    rows = {name: labels.household_label(name) for name in REPORTED}
    note = "Percentiles across households, of yearly parameters. τ = (1 + θ)/(1 − ρ)"
    if "kappa/p50" in estimated["population"]:
        note += "; ϑ = λ/γ; κ is a share of the variance of the log shock to marginal utility"
    return replace(decile_table(estimated, rows, f"{note}."), sections=labels.SECTIONS)


def correlation_table(rows: Sequence[str], columns: Sequence[str], estimated: Estimate) -> Table:
    """The upper triangle where rows and columns are the same parameters, or else every pair."""
    pairs = [(r, c) for r in rows for c in columns[columns.index(r) if r in columns else 0 :]]
    others = "; ".join(labels.household_label(name) for name in columns if name not in rows)
    note = (
        f"Correlations across households. {others.replace(' (×100)', '')}. Parameters that share "
        "no factor are uncorrelated by assumption; a blank is one that is the same for all."
    )
    names = {name: labels.household_label(name).removesuffix(" (×100)") for name in rows}
    return population_table(estimated, pairs, names, note)


@exhibit("abe_table_3", "Table 3: Correlations between income parameters")
def table_3(estimated: Estimate) -> Table:
    return correlation_table(INCOME[:-1], INCOME, estimated)


@exhibit("abe_table_4", "Table 4: Correlations between preference parameters")
def table_4(estimated: Estimate) -> Table:
    return correlation_table(CONSUMPTION[:-1], CONSUMPTION, estimated)


@exhibit("abe_table_5", "Table 5: Correlations between income and consumption parameters")
def table_5(estimated: Estimate) -> Table:
    return correlation_table(INCOME, CONSUMPTION, estimated)


@exhibit("abe_table_6", "Table 6: The ratio of measured to true variance")
def table_6(estimated: Estimate) -> Table:
    note = (
        "Percentiles across households of 1 + m²/v, where m is the s.d. of measurement error and v "
        "the variance of the true log series over the household's life."
    )
    return decile_table(estimated, {"income": "Income", "consumption": "Consumption"}, note)
