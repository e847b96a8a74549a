"""The estimates of partial insurance: by minimum distance, in closed form, and bootstrapped."""

from dataclasses import replace

import numpy as np

from incomerisk.bpp.exhibits.columns import caveat, columns_table, estimates_table, program_note
from incomerisk.bpp.exhibits.inequality import banded
from incomerisk.bpp.exhibits.labels import PARAMETERS, dated, in_words, year_of
from incomerisk.bpp.records import Batch, Column, Moments, Selection, Summary
from incomerisk.checkpoints import split_failures
from incomerisk.exhibits.figure import Figure, Panel
from incomerisk.exhibits.table import Table
from incomerisk.inference.bootstrap import percentile_interval, standard_errors
from incomerisk.study import exhibit

FEWEST_FOR_ERRORS, FEWEST_FOR_PERCENTILES = 10, 20  # replications
TIES = (
    "A year without a row takes the variance of the nearest year that has one; σ²_u between two "
    "such years takes the mean of them all."
)


@exhibit("bpp_table_6", "Table 6: Partial insurance and the variances of shocks")
def main_table(table_6: dict[str, Column], selection: Selection) -> Table:
    note = (
        "The printed σ²_ε of the whole sample look misprinted: they differ by up to 0.009 from the "
        "estimates in the authors' own archive."
    )
    return estimates_table(table_6, [TIES, note, *selection["missing"]], by_year=True)


@exhibit("bpp_figure_shocks", "The variances of permanent and transitory shocks")
def shock_figure(table_6: dict[str, Column], selection: Selection) -> Figure:
    """The variances by year in the first column of Table 6."""
    column = next(iter(table_6.values()))
    estimates = column.get("estimates", {})
    panels = []
    for shock, title in {"var_zeta": "Permanent", "var_epsilon": "Transitory"}.items():
        rows = dated(estimates, shock)
        values, errors = ([estimates[row][part] for row in rows] for part in range(2))
        series = banded("", [year_of(row) for row in rows], values, errors)
        panels.append(Panel(f"{title} shocks", "Year", "Variance", [series], hlines=[0]))
    note = (
        f"Table 6, {column['specification']['label'].lower()}, with 95% intervals cut at zero. The "
        "years before and after those shown share the variance of the first and the last."
    )
    warnings = [f"No estimate: {in_words(column['failure'])}."] if "failure" in column else []
    return Figure(panels, [note, *selection["missing"]], share_y=True, warnings=warnings)


@exhibit("bpp_table_7", "Table 7: Insurance through taxes, transfers and family labor supply")
@exhibit("bpp_table_8", "Table 8: Insurance through private transfers, wealth and durables")
def channels_table(columns: dict[str, Column], selection: Selection) -> Table:
    note = "The paper's own table was not available to us, so no printed values are shown."
    return estimates_table(columns, [note, *selection["missing"]])


@exhibit("bpp_table_model", "The authors' program and the model as written")
def model_table(columns: dict[str, Column], selection: Selection) -> Table:
    note = "The published values are Crawley's (2020), not Blundell, Pistaferri and Preston's."
    table = estimates_table(columns, [note, *selection["missing"]])
    return replace(table, published_label="Crawley")


@exhibit("bpp_table_time_aggregation", "Partial insurance with time aggregation, beside Crawley")
def time_aggregation_table(columns: dict[str, Column], selection: Selection) -> Table:
    note = (
        "The published values are Crawley's (2020), not Blundell, Pistaferri and Preston's. He "
        "starts from their residuals, and keeps their transposed income-consumption block."
    )
    table = estimates_table(columns, [note, *selection["missing"]])
    return replace(table, published_label="Crawley")


@exhibit("bpp_table_break", "Partial insurance before and after the mid-1980s")
@exhibit("bpp_table_sensitivity", "Partial insurance: weights, the timing of food, and ages")
def robustness_table(columns: dict[str, Column], selection: Selection) -> Table:
    return estimates_table(columns, selection["missing"])


@exhibit("bpp_table_identification", "Closed-form estimates of partial insurance")
def closed_form_table(moments: Moments, selection: Selection) -> Table:
    labels = {"white_noise": "Uncorrelated transitory shocks", "moving_average": "MA(1) shocks"}
    note = (
        "The moment conditions of Appendix C, pooled over years: φ (C3), ψ (C4), σ²_ξ (C5), σ²_ζ "
        "(C1), σ²_ε (C2) and σ²_u (C6); then by year (C7, C8). The second column widens the window "
        "of income growth from three years to five. Standard errors, in parentheses, allow any "
        "correlation within a household."
    )
    return columns_table(moments["closed_forms"], labels, [note, *selection["missing"]], True)


@exhibit("bpp_table_bootstrap", "Analytic and bootstrap standard errors")
def bootstrap_table(bootstrap: list[Batch], selection: Selection) -> Table:
    """The benchmark's estimates with three kinds of standard error, and a percentile interval."""
    analytic = bootstrap[0]["analytic"]
    draws, counted = split_failures(draw for batch in bootstrap for draw in batch["draws"])
    rows = [row for row in PARAMETERS if row in analytic.get("estimates", {})]
    columns = {"analytic": Summary(estimates={row: analytic["estimates"][row] for row in rows})}
    if len(draws) >= FEWEST_FOR_ERRORS:
        values = [analytic["estimates"][row][0] for row in rows]
        for stages in ("last_stage", "all_stages"):
            drawn = np.array([[draw[stages][row] for row in rows] for draw in draws])
            pairs = zip(values, standard_errors(drawn), strict=True)
            columns[stages] = {"estimates": dict(zip(rows, pairs, strict=True))}
    if len(draws) >= FEWEST_FOR_PERCENTILES:
        least = [0 if row.startswith("var_") else -np.inf for row in rows]
        interval = np.maximum(percentile_interval(drawn), least)
        for end, limits in zip(("low", "high"), interval, strict=True):
            columns[end] = {"estimates": {row: (limits[k], np.nan) for k, row in enumerate(rows)}}
    labels = {
        "analytic": "Analytic",
        "last_stage": "Bootstrap, last stage",
        "all_stages": "Bootstrap, all stages",
        "low": "All stages, 2.5%",
        "high": "All stages, 97.5%",
    }
    own = [
        "Standard errors in parentheses. The analytic ones take the residual growth rates as data, "
        "and so does the bootstrap of the last stage. The bootstrap of all stages redraws CE and "
        "PSID households and repeats the demand equation, the imputation, the first-stage "
        "regressions and minimum distance.",
        in_words(counted),
        f"Bootstrap errors need {FEWEST_FOR_ERRORS} replications, and percentiles "
        f"{FEWEST_FOR_PERCENTILES}." * (len(draws) < FEWEST_FOR_PERCENTILES),
        program_note([analytic["specification"]]),
    ]
    warnings = [caveat("Benchmark", analytic)]
    if failed := sum(len(batch["draws"]) for batch in bootstrap) - len(draws):
        warnings.append(
            f"The bootstrap leaves out the {failed} of {failed + len(draws)} replications that "
            "gave no estimate, so it may understate the uncertainty."
        )
    table = columns_table(columns, labels, [*own, *selection["missing"]], by_year=False)
    return replace(table, warnings=list(filter(None, warnings)))
