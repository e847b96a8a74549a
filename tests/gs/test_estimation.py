from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from incomerisk.checkpoints import Checkpoints
from incomerisk.errors import InputError
from incomerisk.gs.data.own_panel import prepare
from incomerisk.gs.estimation.estimator import Estimation
from incomerisk.gs.estimation.identification import profile
from incomerisk.gs.estimation.monte_carlo import Experiment
from incomerisk.gs.estimation.objective import Objective, Statistics
from incomerisk.gs.estimation.precision import precision
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.estimation.samples_like import sample_like
from incomerisk.gs.estimation.specification import Coordinates, Specification
from incomerisk.gs.exhibits.estimates import estimates_table
from incomerisk.gs.exhibits.inference import specification_table, standard_errors_table
from incomerisk.gs.settings import Plan
from incomerisk.inference.search import gauss_newton
from incomerisk.inference.tiktak import Schedule
from incomerisk.settings import overridden
from support.gs_model import CONFIG, TRUTH, patchy_sample

INCOME_TRUTH = replace(TRUTH, theta=0, sigma_epsilon=0)
# Four parameters of the income process, so that a search takes a few hundredths of a second.
SMALL = Specification(
    consumption=False, panels=2, fixed={"sigma_alpha": 0.25, "corr_alpha_beta": -0.2}
)


@pytest.fixture(scope="module")
def template():
    return patchy_sample(900)


def small_objective(template, seed=0):
    rng = np.random.default_rng(seed)
    return Objective(sample_like(template, INCOME_TRUTH, SMALL, rng), SMALL, rng)


@pytest.fixture(scope="module")
def estimation(template):
    return Estimation(small_objective(template), Schedule(16, 2, 1), 60, seed=1)


@pytest.fixture(scope="module")
def estimate(estimation):
    return Checkpoints().recall("estimate", estimation.finish)


def test_every_point_of_the_box_is_feasible_and_maps_back():
    coordinates = Coordinates(Specification(), consumption_gap=-0.7)
    for unit in np.random.default_rng(0).random((50, 14)):
        point = coordinates.box.point(unit)
        np.testing.assert_allclose(
            coordinates.point(coordinates.parameters(point).to_dict()), point
        )


def test_sandwich_errors_match_the_spread_of_estimates_across_samples(template):
    estimates, errors = [], []
    for seed in range(40):
        objective = small_objective(template, seed)
        point = objective.search(objective.coordinates.point(INCOME_TRUTH.to_dict())).point
        estimates.append(point)
        if seed < 6:
            errors.append(precision(objective, point, 50, np.random.default_rng(seed)).errors)
    np.testing.assert_allclose(
        np.median(errors, axis=0), np.std(estimates, axis=0), rtol=0.35, equal_nan=False
    )


def test_the_sensitivity_predicts_how_estimates_move_with_a_statistic(template, estimate):
    objective, names = small_objective(template), list(estimate["statistics"])
    name = max(names, key=lambda name: abs(estimate["statistics"][name]["pull"]["rho"]))
    found, shifted = estimate["statistics"][name], objective.data.auxiliary.copy()
    shifted[names.index(name)] += found["se"]
    assert objective.auxiliary.reduced_form(shifted)[name] == pytest.approx(
        found["data"] + found["se"]
    )
    objective.data = Statistics(shifted, np.nan)
    moved = objective.search(np.array(estimate["point"])).point - estimate["point"]
    in_errors = moved / list(estimate["errors"].values())
    assert np.abs(in_errors).max() > 0.2
    np.testing.assert_allclose(
        in_errors, list(found["pull"].values()), rtol=0.1, atol=0.2, equal_nan=False
    )


def test_a_profile_is_lowest_at_the_estimate_and_below_the_plain_slice(estimation, estimate):
    objective = estimation.objective
    traced = profile(objective, np.array(estimate["point"]), 1, 2.5 * estimate["errors"]["rho"], 1)
    assert traced["name"] == "rho"
    for value, loss in list(zip(traced["values"], traced["losses"], strict=True))[::2]:
        point = np.where(np.arange(4) == 1, value, estimate["point"])
        assert (
            0.5 < loss < objective.observations * (objective.value(point) - estimate["objective"])
        )


def test_the_rough_search_ends_where_an_exact_one_does(template):
    spec, rng = replace(SMALL, panels=6), np.random.default_rng(3)
    objective = Objective(sample_like(template, INCOME_TRUTH, spec, rng), spec, rng)
    start = objective.coordinates.box.point(np.full(4, 0.4))
    two_stages = objective.search(start)
    exact = gauss_newton(objective.residuals, start, objective.coordinates.box)
    assert objective.observations * abs(exact.value - two_stages.value) < 0.05
    assert two_stages.value == objective.value(two_stages.point)
    hurried = objective.hurried_search(start, 0.1)
    assert hurried.converged and objective.observations * abs(exact.value - hurried.value) < 0.15


def test_starts_in_one_basin_are_polished_once_however_the_waves_are_split(estimation):
    longer, searches = replace(estimation, schedule=Schedule(16, 4, 2)), []
    pretests = longer.pretests()
    for _ in range(2):
        searches += [found for job in (1, 0) for found in longer.wave(pretests, searches, job, 2)]
    split, whole = longer.finish(pretests, searches), longer.finish()
    assert split["parameters"] == whole["parameters"]
    assert (whole["search"]["starts"], whole["search"]["basins"]) == (4, 1)


def test_a_search_that_starts_with_far_too_much_dispersion_comes_back(template):
    spec, rng = Specification(consumption=False, panels=4), np.random.default_rng(1)
    objective = Objective(sample_like(template, INCOME_TRUTH, spec, rng), spec, rng)
    far = {"sigma_alpha": 0.95, "sigma_beta": 4.5, "corr_alpha_beta": 0.8}
    found = objective.search(objective.coordinates.point(INCOME_TRUTH.to_dict() | far))
    near = objective.search(objective.coordinates.point(INCOME_TRUTH.to_dict()))
    assert found.point[0] < 0.55 and objective.observations * (found.value - near.value) < 0.2


def test_an_estimate_on_a_bound_is_warned_of_and_has_no_standard_error(template):
    spec, rng = replace(SMALL, bounds={"rho": (0.0, 0.5)}), np.random.default_rng(0)
    objective = Objective(sample_like(template, INCOME_TRUTH, spec, rng), spec, rng)
    found = Estimation(objective, Schedule(8, 1, 1), 10, seed=1).finish()
    table = estimates_table([found], {"notes": [], "wealth_to_income": None}, {"a": "Narrow"}, {})
    assert table.warnings[0].startswith("Narrow: ")
    assert "ρ on a bound of the search" in table.warnings[0]
    assert table.cells.set_index("row").loc["rho", ["value", "se"]].fillna(-1).tolist() == [0.5, -1]


def test_a_replication_depends_on_its_number_alone_and_starts_anywhere_in_range(template):
    settings = Plan(CONFIG).experiment("income_only_2") | {"panels": 2}
    first, second = (Experiment.from_config(template, settings, seed=1) for _ in range(2))
    other = second.replication(0)
    assert (
        first.replication(3)["estimates"]
        == second.replication(3)["estimates"]
        != other["estimates"]
    )
    coordinates = Coordinates(first.specification, 0.0)
    starts = np.array([first._start(coordinates, np.random.default_rng(k)) for k in range(300)])
    ranges = [settings["starts"][name] for name in coordinates.names]
    np.testing.assert_allclose(np.transpose([starts.min(0), starts.max(0)]), ranges, atol=0.03)


def test_coverage_and_p_values_count_what_they_say(monkeypatch):
    monkeypatch.setattr("incomerisk.gs.exhibits.experiments.FEWEST", 2)

    def run(index, value):
        known = {"truth": {"rho": 0.8}, "errors": {"rho": 0.01}, "on_bound": []}
        statistics = {"statistic": index, "statistic_on_first_sample": 10 * index}
        return {"replication": index, "estimates": {"rho": value}} | known | statistics

    runs = [run(i, value) for i, value in enumerate([0.8, 0.81, 0.785, 0.83])]
    runs.append({"replication": 4, "failure": "ArithmeticError: no convergence"})
    estimate = {
        "parameters": {"rho": 0.7},
        "errors": {"rho": 0.02},
        "on_bound": [],
        "unidentified": [],
    }
    table = standard_errors_table(estimate, [runs], [runs])
    assert table.cells.set_index("column").loc["coverage", "value"] == 75
    assert "5 replications, of which 1 failed" in table.notes[-1]
    tested = specification_table({"observations": 100, "objective": 0.0125}, [runs]).cells
    assert tested[tested.row == "p_value"].value.tolist() == [2 / 5, 4 / 5]


def long_panel(ages, years, households=400, seed=0):
    rng = np.random.default_rng(seed)
    ids, year = (grid.ravel() for grid in np.indices((households, years)))
    income = rng.normal(10, 0.3, households)[ids] + rng.normal(0, 0.2, len(ids))
    columns = {"id": ids, "year": 2000 + year, "age": rng.integers(*ages, households)[ids] + year}
    return pd.DataFrame(columns).assign(log_income=income, log_consumption=rng.normal(income, 0.2))


@pytest.mark.parametrize(("ages", "years"), [((45, 60), 3), ((25, 26), 4), ((18, 70), 30)])
def test_a_panel_of_any_ages_and_length_gives_a_finite_objective(ages, years):
    panel, facts = prepare(long_panel(ages, years), None, [38], "mine.csv")
    spec = Specification.from_config(
        overridden(CONFIG["benchmark"], facts["settings"], {"panels": 1})
    )
    objective = Objective(Sample.from_long(panel), spec, np.random.default_rng(0))
    assert objective.wealth_weight == 0
    assert np.isfinite(objective.value(objective.coordinates.point(TRUTH.to_dict())))


def test_what_is_changed_in_a_users_panel_is_noted():
    frame = long_panel((20, 50), 9).assign(log_consumption=np.nan)
    frame.loc[1, "age"] -= 1
    _, facts = prepare(frame, None, [38], "mine.csv")
    notes = " ".join(facts["notes"])
    assert "In 1 households age was set" in notes and "outside the model's ages" in notes
    assert facts["settings"]["consumption"] is False
    with pytest.raises(InputError, match="mine.csv: .* at ages 25 to 65, no income"):
        prepare(long_panel((70, 80), 5), None, [38], "mine.csv")


def test_a_column_is_its_variant_and_its_own_lines_over_the_benchmark():
    added = {"like": "draft", "fixed": {"delta": None}, "environment": {"last_age": 85}}
    plan = Plan(overridden(CONFIG, {"tables": {"gs_table_s6": {"mine": added, "up_to_65": None}}}))
    spec = Specification.from_config(plan.column("gs_table_s6.mine"))
    assert spec.fixed == {"risk_aversion": 2, "theta": 0, "psi": 1}
    assert (spec.fill_in, spec.environment.last_age, spec.environment.mortality) == (
        "mean",
        85,
        False,
    )
    assert len(plan.columns("gs_table_s6")) == 6
    assert Specification.from_config(CONFIG["benchmark"]) == Specification()
    with pytest.raises(InputError, match="gs_table_s6.mine.like: no preset 'drift'"):
        Plan(overridden(CONFIG, {"tables": {"gs_table_s6": {"mine": {"like": "drift"}}}})).check()
