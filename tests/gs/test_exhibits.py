"""The exhibits of the structural estimation, on made-up results whose right rendering is known."""

import numpy as np
import pytest

from incomerisk.gs.exhibits.estimates import bridge_table, panel_table, table_1
from incomerisk.gs.exhibits.experiments import precision_table
from incomerisk.gs.exhibits.figures import profile_figure, ridge_figure
from incomerisk.gs.exhibits.inference import specification_table, standard_errors_table
from incomerisk.gs.exhibits.readings import readings_figure
from support.gs_model import TRUTH

FACTS = {"notes": [], "wealth_to_income": 1.1}
PRINTED = "Consumption is imputed with a printed equation."
COMBINATIONS = {
    "surprise_sd": {"value": 0.15, "se": 0.01},
    "persistent_sd": {"value": 0.2, "se": 0.02},
}
TOO_WIDE = {"income": {"data": 0.2, "model": 0.6, "se": 0.01, "misses": True}}


def estimate(theta=0.3, **changes):
    search = {"pretests": 8, "starts": 2, "starts_allowed": 2, "reached_best": 2, "converged": True}
    return {
        "parameters": TRUTH.to_dict() | {"theta": theta},
        "errors": {"rho": 0.02, "sigma_eta": 0.01, "lambda": 0.2, "theta": 0.05, "psi": 0.3},
        "on_bound": [],
        "unidentified": [],
        "objective": 0.01,
        "households": 100,
        "observations": 1000,
        "consumption": True,
        "wealth_moment": True,
        "search": search,
        "estimator": {"weights": "paper"},
        "combinations": COMBINATIONS,
        "by_age": {"model": {"known_at_start": [0.3] * 41, "risk": [0.1] * 41}},
    } | changes


def values(table):
    return table.cells.set_index(["row", "column"])["value"]


def test_table_1_says_what_each_column_rests_on():
    interval = {"name": "lambda", "lower": 0.1, "upper": 0.8}
    first = estimate(stand_in=PRINTED, on_bound=["psi"])
    table = table_1(
        [first, estimate(variances=TOO_WIDE)],
        FACTS,
        {"a": "First", "b": "Second"},
        {"a": [[], [interval]]},
    )
    assert table.stand_ins == {"a": PRINTED}
    assert table.marks == {("psi", "a"): "bound"}
    bound, misfit = table.warnings
    assert bound.startswith("First: ψ on a bound") and "conditional" in bound
    assert misfit.startswith("Second: ") and "variance" in misfit
    shown = values(table)
    assert (shown["lambda_lower", "a"], shown["lambda_upper", "a"]) == (0.1, 0.8)
    assert shown["surprise_sd", "b"] == 0.15
    assert "true values" in table.notes[0] and "ridge" in table.notes[1]


def test_the_bridge_keeps_its_steps_in_order_and_ends_with_the_published_column():
    held = estimate(0.4, errors={"rho": 0.02}, households=90)
    table = bridge_table([estimate(0.1), held], {"z": "Z", "a": "A"}, {"theta": 0.45, "rho": 0.7})
    assert list(dict.fromkeys(table.cells["column"])) == ["z", "a", "published"]
    assert values(table)["theta"].tolist() == [0.1, 0.4, 0.45]
    assert values(table)["households"].tolist() == [100, 90]
    assert table.marks["theta", "a"] == "held"


def test_a_wide_table_gathers_its_warnings_and_loses_none():
    found = [estimate(variances=TOO_WIDE), estimate(on_bound=["psi"])]
    found += [estimate(variances=TOO_WIDE), estimate(at_variance_ceiling=True)]
    bound, misfit, ceiling = table_1(found, FACTS, {name: name for name in "ABCD"}, {}).warnings
    assert "conditional" in bound
    assert misfit.endswith("in: A (0.600 for 0.200); C (0.600 for 0.200).")
    assert ceiling.startswith("D: ") and "ceiling" in ceiling


def runs(estimates, errors):
    known = {"truth": {"rho": 0.8}, "on_bound": [], "statistic": 1, "statistic_on_first_sample": 1}
    return [
        [{"replication": k, "estimates": {"rho": value}, "errors": {"rho": se}} | known]
        for k, (value, se) in enumerate(zip(estimates, errors, strict=True))
    ]


def test_precision_gives_mean_spread_and_coverage_and_counts_no_error_as_a_miss():
    paper = runs(5 * [0.7, 0.9, 0.8, 0.8], 5 * [0.01, 0.1, None, 0.1])
    table = precision_table(paper, runs(10 * [0.79, 0.81], 20 * [0.01]))
    row = table.cells.set_index("column")
    assert row["value"].to_dict() == pytest.approx(
        {"true": 0.8, "paper": 0.8, "efficient": 0.8}
        | {"paper_coverage": 50, "efficient_coverage": 100}
    )
    assert row["se"]["paper"] == pytest.approx(np.sqrt(0.1 / 19))
    assert not table.warnings


def test_three_replications_give_no_spread_coverage_or_test():
    three = runs([0.7, 0.8, 0.9], 3 * [0.1])
    precision = precision_table(three, three)
    errors = standard_errors_table(estimate(), three, three)
    test = specification_table(estimate(), three)
    assert set(precision.cells["column"]) == {"true", "paper", "efficient"}
    assert precision.cells["se"].isna().all()
    assert set(errors.cells["column"]) == {"estimate", "sandwich", "monte_carlo_sandwich"}
    assert set(test.cells["row"]) == {"statistic", "median"}
    assert all("left out" in table.warnings[0] for table in (precision, errors, test))


def test_the_p_value_counts_the_data_as_one_more_sample():
    table = specification_table(estimate(), runs(24 * [0.8], 24 * [0.1]))
    assert values(table)["p_value", "own_sample"] == 1 / 25


def test_a_truth_stands_only_beside_what_estimates_it():
    found = [estimate(), estimate(consumption=False, errors={"rho": 0.1, "sigma_eta": 0.1})]
    truth, columns = {"rho": 0.5, "sigma_eta": 0.3, "delta": 0.9}, {"a": "A", "b": "B"}
    shown = table_1(found, FACTS, columns, {}, truth).truth
    assert shown == {("rho", "a"): 0.5, ("sigma_eta", "a"): 0.3, ("rho", "b"): 0.5}
    assert not table_1(found, FACTS, columns, {}, {}).truth


def test_a_panel_without_consumption_shows_each_estimate_once_and_its_warnings():
    alone = estimate(consumption=False)
    found = [alone, alone, alone | {"estimator": {"weights": "efficient"}}]
    facts = FACTS | {"settings": {"consumption": False}, "warnings": ["Odd ages."]}
    table = panel_table(found, facts, {"joint": "J", "alone": "A", "efficient": "E"}, {})
    assert set(table.cells["column"]) == {"alone", "efficient"}
    assert table.warnings == ["Odd ages."]


def test_intervals_end_where_the_parameter_does():
    found = [estimate(0.05), estimate(0.95)]
    (theta,) = readings_figure(found, [["A"], ["x", "y"]]).panels[1].series
    assert [*theta.low, *theta.high] == pytest.approx([0, 0.852, 0.148, 1])


def test_a_table_that_rests_on_the_benchmark_carries_its_cautions():
    found = estimate(stand_in=PRINTED, variances=TOO_WIDE)
    table = specification_table(found, runs([0.8, 0.8], [0.1, 0.1]))
    assert table.stand_ins == {"own_sample": PRINTED, "first_sample": PRINTED}
    assert "variance" in table.warnings[-1]


def test_the_line_in_a_profile_is_table_1s_estimate():
    profile = {"name": "theta", "best": 0.9, "values": [0, 1], "losses": [1, 1], "rough": True}
    (panel,) = profile_figure(estimate(0.3, errors={"theta": 0.1}), [[profile]]).panels
    assert panel.vlines == [0.3]


def test_the_ridge_has_an_interval_except_on_a_bound():
    steps = [estimate(0.3), estimate(0.9, on_bound=["theta"])]
    ridge = [step | {"sigma_epsilon": k / 10, "loss": k} for k, step in enumerate(steps)]
    (theta,) = ridge_figure(estimate(), ridge).panels[0].series
    assert (theta.x, list(theta.y)) == ([0, 0.1], [0.3, 0.9])
    assert theta.low[0] == pytest.approx(0.3 - 1.96 * 0.05) and np.isnan(theta.low[1])


def test_the_key_of_the_readings_stands_under_the_right_estimates():
    found = [estimate(k / 10, variances=TOO_WIDE if k == 2 else {}) for k in range(1, 7)]
    figure = readings_figure(found, [["A", "B"], ["x", "y", "z"]])
    theta, known, key = figure.panels[1], figure.panels[7], figure.panels[-1]
    assert theta.title.endswith("0.10 to 0.60") and known.title.endswith("0.75 to 0.75")
    drawn = {series.label: dict(zip(series.x, series.y, strict=True)) for series in theta.series}
    assert drawn == {"A": {1: 0.1, 2: 0.2, 3: 0.3}, "B": {4: 0.4, 5: 0.5, 6: 0.6}}
    (dots,) = key.series
    marked = {name: list(dots.x[dots.y == k]) for k, name in enumerate(key.yticks)}
    assert marked == {"B": [4, 5, 6], "y": [2, 5], "z": [3, 6], "Variance missed": [2]}
