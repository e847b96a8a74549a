"""Where inequality comes from (Section 6)."""

from collections.abc import Mapping

import numpy as np

from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.exhibits.table import Table, cells
from incomerisk.kaplan.exhibits.profiles import EXPERIENCE
from incomerisk.kaplan.exhibits.wording import (
    FACTORS,
    OUTCOMES,
    estimate_warnings,
    parameter_values,
    sample_notes,
)
from incomerisk.kaplan.records import Careers, Estimate, Measured, Sample
from incomerisk.study import exhibit

CASES = {"estimated": "At our estimates", "published": "At the published parameters"}


def _decomposition(
    at: Mapping[str, Careers],
    benchmark: Estimate,
    samples: list[Sample],
    outcomes: list[str],
    columns: Mapping[str, str],
    note: str,
) -> Table:
    rows = {f"{case}_{outcome}": (case, outcome) for case in CASES for outcome in outcomes}
    entries = [
        (row, column, at[case]["overall"][outcome][column])
        for row, (case, outcome) in rows.items()
        for column in columns
        if (outcome, column) != ("utility", "preferences")
    ]
    notes = [
        f"{note} Working ages only, weighted by survival; hours are those of men who work enough "
        "to be in the sample.",
        *(f"{label}: {parameter_values(at[case]['estimates'])}." for case, label in CASES.items()),
        "The paper does not print the profiles of mean wages and of the transitory variance, so "
        "both cases take their shapes from our PSID sample.",
        *sample_notes(*samples),
    ]
    labels = {row: OUTCOMES[outcome] for row, (_, outcome) in rows.items()}
    sections = {f"{case}_{outcomes[0]}": label for case, label in CASES.items()}
    warnings = estimate_warnings(benchmark)
    return Table(cells(entries), labels, columns, notes, 1, sections, warnings=warnings)


@exhibit("kaplan_table_4", "Table 4: Variance between and within ages")
def by_age(compared: dict[str, Careers], benchmark: Estimate, samples: list[Sample]) -> Table:
    columns = {"between_age": "Between ages", "within_age": "Within ages"}
    note = "Percent of the cross-sectional variance: V[E(X|t)] and E[V(X|t)]."
    return _decomposition(compared, benchmark, samples, list(OUTCOMES)[:-1], columns, note)


@exhibit("kaplan_table_5", "Table 5: Sources of the variance within ages")
def by_source(compared: dict[str, Careers], benchmark: Estimate, samples: list[Sample]) -> Table:
    note = (
        "Percent of the variance within ages that each factor explains alone, and that they "
        "explain only jointly. Utility is realised over a whole life, at the middle taste."
    )
    return _decomposition(
        compared, benchmark, samples, list(OUTCOMES), FACTORS | {"interactions": "Joint"}, note
    )


@exhibit(
    "kaplan_figure_8", "Figure 8: Sources of inequality at each age", model="experiments.estimated"
)
def sources(model: Careers, benchmark: Estimate, psid: Measured, samples: list[Sample]) -> Figure:
    panels = []
    for outcome, title in OUTCOMES.items():
        ages = model["by_age"][outcome]
        x = psid["experience"][0] + np.arange(len(ages))
        series = [
            Series(label, x, [100 * age[factor] / age["variance"] for age in ages], color=color)
            for color, (factor, label) in enumerate(FACTORS.items())
            if (outcome, factor) != ("utility", "preferences")
        ]
        joint = [
            100 - 100 * sum(age[factor] for factor in FACTORS) / age["variance"] for age in ages
        ]
        series.append(Series("Joint", x, joint, "dashed", color="gray"))
        panels.append(Panel(title, EXPERIENCE, "Percent of variance", series, ylim=(-2, 102)))
    notes = [
        "The share of the variance at each age that each factor explains alone, and that they "
        "explain only jointly, at the benchmark estimates. Utility is realised from that age on, "
        "at the middle taste for leisure. Every "
        f"type of entrant meets the same {model['histories']:,} histories of wage shocks.",
        *sample_notes(*samples),
    ]
    warnings = estimate_warnings(benchmark)
    return Figure(panels, notes, columns=2, warnings=warnings)
