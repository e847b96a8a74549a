"""The tests of Section 5.1, with p-values by simulation."""

from collections.abc import Sequence

import numpy as np

from incomerisk.abe.exhibits import labels
from incomerisk.abe.exhibits.notes import sample_notes, sample_warnings
from incomerisk.abe.records import Estimate, FitTest, LikelihoodRatio, SimulatedTests
from incomerisk.checkpoints import split_failures
from incomerisk.exhibits.table import Table, cells
from incomerisk.study import exhibit

TESTS = {
    "overidentification": "Over-identification",
    "held_back": "All statistics held back",
    "excess_sensitivity": "Excess sensitivity",
    "age_interaction": "Age dependence of λ",
}
TEST_COLUMNS = {
    "statistic": "Statistic",
    "degrees": "Degrees of freedom",
    "critical": "5% critical value",
    "p_value": "p",
    "nominal_p": "Nominal p",
}


def simulated_p_value(statistic: float, simulated: Sequence[float]) -> float:
    """The share of samples, the observed one included, with a statistic at least as large."""
    return (1 + sum(other >= statistic for other in simulated)) / (1 + len(simulated))


def test_cells(row: str, test: FitTest, simulated: Sequence[float] = ()) -> list[tuple]:
    """One test, with a p-value and a critical value if it was computed in `simulated` samples."""
    found = {**test, "nominal_p": test["p_value"], "p_value": None, "critical": None}
    if len(simulated) >= 19:  # with fewer, no p-value is as low as 0.05
        found["p_value"] = simulated_p_value(test["statistic"], simulated)
        found["critical"] = float(np.quantile(simulated, 0.95, method="weibull"))
    return [(row, column, found[column]) for column in TEST_COLUMNS]


@exhibit("abe_table_tests", "Section 5.1: Tests of the model")
def tests_table(
    estimated: Estimate, ratios: dict[str, LikelihoodRatio], simulated: list[list[SimulatedTests]]
) -> Table:
    records, sentence = split_failures(record for batch in simulated for record in batch)
    adjusted = {f"{name}_adjusted": label for name, label in list(TESTS.items())[1:]}
    rows = {row: label for row, label in (TESTS | adjusted).items() if row in estimated["tests"]}
    entries: list[tuple] = []
    for row in rows:
        found = [record["statistics"][row] for record in records]
        entries += test_cells(row, estimated["tests"][row], found)
    for name, test in ratios.items():
        rows[name] = labels.parameter_row(name)
        entries += test_cells(name, test)
        entries.append((name, "estimate", test["estimate"], test["se"]))
    note = (
        "The plain quasi-LM test treats the parameters as known; the adjusted one allows for their "
        "estimation. A quasi-likelihood ratio compares estimations with and without the parameter, "
        "and has a nominal p-value only, under optimal weights. ψ_age makes the response "
        "λ·exp(ψ_age·(t − 1)). Standard errors in parentheses."
    )
    simulation = (
        "p and the critical value come from samples simulated at the estimate, each estimated "
        f"again with its own weights: {sentence} The nominal p, from the χ² distribution, takes "
        "the weights as known and can be far too small."
    )
    sections = {"held_back": "Quasi-LM, plain", "held_back_adjusted": "Quasi-LM, adjusted"}
    return Table(
        cells(entries),
        row_labels=rows,
        column_labels=TEST_COLUMNS | {"estimate": "Estimate"},
        notes=[simulation, note, *sample_notes(estimated)],
        warnings=sample_warnings(estimated),
        digits={"statistic": 2, "degrees": 0, "critical": 1, "p_value": 2, "nominal_p": 3},
        sections=sections | dict.fromkeys(list(ratios)[:1], "Quasi-likelihood ratio"),
        se_beside=True,
    )
