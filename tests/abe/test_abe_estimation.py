import json

import numpy as np
import pytest

from incomerisk.abe.data.own_panel import prepare
from incomerisk.abe.estimation.diagnostics import (
    contested,
    goodness_of_fit,
    likelihood_ratio,
    linearise,
)
from incomerisk.abe.estimation.distribution import delta_method, population
from incomerisk.abe.estimation.monte_carlo import run_experiment
from incomerisk.abe.estimation.objective import Problem
from incomerisk.abe.estimation.run import run_estimation
from incomerisk.abe.estimation.search import data_start, estimate, relabelled
from incomerisk.abe.estimation.specification_search import (
    candidates,
    removable,
    search_specification,
)
from incomerisk.abe.estimation.target import bootstrap_covariance, target_of
from incomerisk.abe.exhibits import tests as exhibits_of_tests
from incomerisk.abe.exhibits.figures import distribution_figure
from incomerisk.abe.exhibits.fit import table_a1
from incomerisk.abe.exhibits.minima import held_table, minima_table
from incomerisk.abe.exhibits.monte_carlo import monte_carlo_table, recovery_table
from incomerisk.abe.exhibits.population import table_2, table_3
from incomerisk.abe.model.households import mixture, vector
from incomerisk.abe.model.parameters import specify
from incomerisk.abe.model.simulation import simulate_panel
from incomerisk.catalogue import declared
from incomerisk.checkpoints import Checkpoints
from incomerisk.errors import InputError
from incomerisk.files import to_json, write_json
from incomerisk.randomness import stream
from incomerisk.reads import build
from support.abe import MEDIANS, known_panel, settings
from support.exhibits import written

LIGHT = {"starts": 1, "finalists": 1, "mirrors": 0, "exploring_panels": 1, "population": 3000}
BASE = {"phi_3": 1.0, "phi_5": -1.7, "phi_7": -1.5, "phi_8": 0.5, "phi_9": -3.0, "phi_10": -2.5}
BASE |= {"log_sigma_a": -1.5, "log_sigma_b": -2.0}


def estimated_on(frame, **changes):
    chosen = settings(statistics={"bootstrap_draws": 500}, **changes)
    return json.loads(
        to_json(run_estimation(*prepare(frame, "mine.csv"), chosen, 1, Checkpoints()))
    )


def problem_for(truth, small):
    """400 households from `truth`."""
    chosen = settings(statistics={"bootstrap_draws": 400}, estimation=LIGHT)
    like = small.take(np.arange(400) % small.size)
    panel = simulate_panel(vector(truth), like, 5, stream(1, "data"))
    covariance = bootstrap_covariance(panel, chosen["statistics"], stream(1, "bootstrap"))
    target = target_of(panel, covariance, chosen["statistics"])
    return Problem(target, chosen["estimation"] | {"simulated_panels": 3}, stream(1, "draws"))


@pytest.fixture(scope="module")
def recovered():
    """Income is in log dollars, as users have it."""
    frame = known_panel(1000, seed=1)
    frame["log_income"] += 10.0
    return estimated_on(frame, estimation=LIGHT | {"simulated_panels": 3})


@pytest.fixture(scope="module")
def aging(small):
    return problem_for(BASE | {"psi_5_5": -1.0, "psi_2_2": -4.0, "psi_age": -0.08}, small)


def test_a_users_panel_gives_back_the_medians_that_made_it(recovered):
    cells = table_2(recovered).cells.query("column == 'p50'").set_index("row")
    allowed = {"mu": 0.06, "alpha": 0.3, "rho": 0.08, "theta": 0.1, "nu": 0.03}
    allowed |= {"delta": 2.0, "gamma": 0.6, "lambda": 0.4}
    for name, truth in (MEDIANS | {"mu": MEDIANS["mu"] + 10}).items():
        assert abs(cells.loc[name, "value"] - truth) < allowed[name], name
        assert allowed[name] / 20 < cells.loc[name, "se"] < allowed[name], name
    assert recovered["tests"]["overidentification"]["degrees"] == 49


def test_every_table_of_an_estimate_can_be_written(recovered, tmp_path):
    write_json(recovered, path := tmp_path / "estimate.json")
    sizes = {}
    for name, entry in declared().items():
        if name.startswith("abe_table") and list(entry["reads"]) == ["estimated"]:
            table = build(entry, {"estimated": str(path)})
            sizes[name] = len(written(table, tmp_path)["csv"].read_text().splitlines()) - 1
    assert len(sizes) == 9
    assert [sizes[f"abe_table_{n}"] for n in ("2", "3", "4", "5", "6", "fit")] == [
        33,
        20,
        14,
        30,
        6,
        384,
    ]
    correlations = table_3(recovered).cells.set_index(["row", "column"])
    assert correlations.loc[("mu", "alpha"), "value"] == 0.0  # they share no factor
    assert correlations.loc[("mu", "theta"), "value"] < -0.9
    vague = dict.fromkeys(recovered["population_errors"], 5.0)
    panels = distribution_figure(recovered | {"population_errors": vague}).panels
    assert len(panels) == 9
    assert (min(panels[1].series[0].low), max(panels[1].series[0].high)) == (0, 1)  # ρ


def test_the_table_of_minima_gives_ranges_and_warns_of_a_lower_check(recovered, tmp_path):
    best = recovered["minima"][0]

    def other(rise, gamma):
        population = best["population"] | {"gamma/p50": gamma}
        return {"objective": best["objective"] + rise, "population": population}

    record = recovered | {"minima": [best, other(2.0, 9.0), other(8.0, 0.7)]}
    table = minima_table(record, other(-0.5, 4.0))
    gamma = best["population"]["gamma/p50"]
    assert table.cells.query("row == 'gamma'")["value"].tolist() == [gamma, gamma, 9, 0.7, 9, 4]
    assert not table.warnings
    lower = minima_table(record, other(-3.0, 4.0))
    assert "3.0 lower" in written(lower, tmp_path)["md"].read_text()
    on_bound = minima_table(record | {"flags": {"phi_7": "bound"}}, best)
    assert (
        on_bound.marks["gamma", "estimate"] == "bound" and ("gamma", "estimate") not in table.marks
    )


def test_the_table_of_held_values_gives_the_rise_and_marks_what_is_held(recovered):
    best = recovered["minima"][0]
    end = {
        "objective": best["objective"] + 7,
        "population": best["population"] | {"delta/p50": 0.08},
    }
    table = held_table(recovered, {"patience": {"held": ["phi_6"], "minimum": end}})
    values = table.cells.set_index(["column", "row"]).value["patience"]
    assert (values["rise"], values["delta"]) == pytest.approx((7, 8))
    assert table.marks == {("delta", "patience"): "held"}


def test_table_2_says_what_rival_minima_leave_undecided(recovered):
    best = recovered["minima"][0]

    def other(rise, theta):
        population = best["population"] | {"theta/p50": theta}
        return {"objective": best["objective"] + rise, "population": population}

    alone = table_2(recovered | {"minima": [best, other(8.0, 0.9)], "contested": []})
    assert "minima" not in " ".join(alone.warnings) and ("theta", "p50") not in alone.marks
    minima = [best, other(1.0, -0.7), other(2.0, 0.6), other(8.0, 0.9)]
    table = table_2(recovered | {"minima": minima, "contested": ["theta/p50"]})
    assert "the medians range: θ −0.70 to 0.60." in " ".join(table.warnings)
    assert table.marks["theta", "p50"] == table.marks["theta", "p90"] == "unidentified"
    pairs = table_3(recovered | {"contested": ["mu/rho", "mu/theta"]})
    assert list(pairs.marks) == [("mu", "theta")]  # corr(μ, ρ) is zero by assumption


def test_the_table_of_tests_takes_its_p_values_from_the_simulations(recovered):
    found = {name: test["statistic"] for name, test in recovered["tests"].items()}
    records = [
        {"replication": i, "statistics": {name: value + i - 14.5 for name, value in found.items()}}
        for i in range(19)
    ]
    cells = exhibits_of_tests.tests_table(recovered, {}, [records]).cells
    assert cells.query("column == 'p_value'")["value"].tolist() == [0.25] * 7


def test_a_parameter_without_effect_is_flagged_in_its_tables():
    """After thirty years with ρ = 0.05, nothing is left of the initial mean b_0."""
    parameters = {"free": ["phi_1", "phi_5", "b_0"], "fixed": {"phi_3": -3.0, "phi_9": -3.0}}
    record = estimated_on(
        known_panel(150, 2), parameters=parameters, estimation=LIGHT | {"burn_in": 30}
    )
    assert list(record["flags"]) == ["b_0"]
    table = table_a1(record)
    assert table.row_labels["b_0"].endswith("†")
    assert not table.row_labels["phi_5"].endswith("†")
    assert table.cells.query("row == 'b_0'")["se"].isna().all()
    assert table.marks[("phi_3", "coef")] == table_2(record).marks[("rho", "p50")] == "held"
    assert table.marks[("b_0", "coef")] in ("bound", "unidentified")
    labels = table_2(record | {"flags": {"psi_7_6": "flat"}}).row_labels
    assert [name for name, label in labels.items() if "†" in label] == ["gamma", "exposure"]


def test_a_constant_interest_rate_drops_its_statistics_and_leaves_no_nan():
    frame = known_panel(150, 2).assign(interest_rate=0.03)
    record = estimated_on(frame, estimation=LIGHT | {"simulated_panels": 1, "max_iterations": 3})
    assert sum(record["fitted"]) == 82 - 12
    assert np.isfinite([record["fit"]["objective"], *record["population"].values()]).all()


def test_the_tests_find_age_dependence_and_no_absent_loading(aging):
    model = specify([*BASE, "psi_5_5", "psi_2_2"])
    fit = aging.minimise(model, data_start(aging.target.values))
    tests = goodness_of_fit(aging, fit, linearise(aging, model, fit))
    assert tests["age_interaction"]["p_value"] < 0.001
    assert [tests[name]["degrees"] for name in ("held_back", "excess_sensitivity")] == [14, 13]
    age = likelihood_ratio(aging, model, fit, "psi_age")
    assert age["statistic"] > 3.84
    assert abs(age["estimate"] + 0.08) < 0.05
    assert likelihood_ratio(aging, model, fit, "psi_5_2")["statistic"] < 10


def test_the_search_adds_what_is_there_and_drops_what_is_not(small, tmp_path):
    fixed = BASE | {"psi_1_1": -3.0}
    problem = problem_for(fixed | {"psi_5_5": -1.0, "psi_2_2": -4.0}, small)
    del fixed["phi_5"]
    rules = {"start": ["phi_5", "psi_4_1"], "critical_value": 15.0, "tries": 2, "max_steps": 5}
    search = search_specification(problem, fixed, rules, Checkpoints(tmp_path))
    assert set(search["path"][-1]["fit"]["values"]) == {"phi_5", "psi_5_5", "psi_2_2"}
    assert [step["move"] for step in search["path"]] == ["start", "add", "add", "drop"]
    evaluations = problem.simulator.evaluations
    assert search_specification(problem, fixed, rules, Checkpoints(tmp_path)) == search
    assert problem.simulator.evaluations == evaluations


def test_a_factor_enters_before_its_loadings_and_leaves_after_them():
    model = specify(["phi_1", "psi_9_9", "psi_10_9", "psi_8_8"])
    assert [name for name in candidates(model) if name.endswith(("_8", "_9"))] == [
        "psi_9_8",
        "psi_10_8",
    ]
    assert "psi_2_1" not in candidates(model)
    assert removable(model) == ["psi_8_8", "psi_10_9"]


def test_a_resumed_estimation_gives_the_same_numbers(aging, tmp_path):
    model = specify(["phi_5", "psi_5_5"], {k: v for k, v in BASE.items() if k != "phi_5"})
    runs = []
    for starts, store in ((1, tmp_path), (3, tmp_path), (3, None)):
        chosen = aging.settings | {"starts": starts, "finalists": 2}
        problem = Problem(aging.target, chosen, stream(1, "draws"))
        runs.append(estimate(problem, model, lambda *n: stream(1, *n), Checkpoints(store)))
    assert runs[1] == runs[2]


def test_the_monte_carlo_recovers_its_truth(small, recovered):
    fixed = {name: value for name, value in BASE.items() if name != "phi_5"}
    parameters = {"free": ["phi_5", "psi_5_5"], "fixed": fixed}
    chosen = settings(statistics={"bootstrap_draws": 200}, estimation=LIGHT, parameters=parameters)
    like, truth = small.take(np.arange(400) % small.size), BASE | {"psi_5_5": -1.0}
    batch = {"published": run_experiment(like, truth, chosen, 1, range(3), Checkpoints())}
    cells = recovery_table(recovered, [batch]).cells.set_index(["row", "column"])
    assert cells.loc[("phi_5", "mean"), "value"] == pytest.approx(-1.7, abs=0.06)
    assert cells.loc[("psi_5_5", "mean"), "value"] == pytest.approx(-1.0, abs=0.15)
    assert set(cells.index.unique("column")) == {"true", "mean", "se"}  # three give no spread
    deciles = monte_carlo_table(recovered, [batch]).cells
    assert len(deciles) == 66 and deciles["se"].isna().all()
    assert "coverage" in set(recovery_table(recovered, [batch] * 4).cells["column"])


def test_the_delta_method_matches_a_closed_form():
    """The median of ν is exp(φ_5), so its error is exp(φ_5) times that of φ_5."""
    describe = population(20000, np.full((5, 1), 0.02), 0, stream(1, "population"))
    errors = delta_method(describe, {"phi_5": -2.0, "psi_5_5": -1.0}, ["phi_5"], np.array([[0.04]]))
    assert errors["nu/p50"] == pytest.approx(0.2 * np.exp(-2.0), rel=0.03)


def test_relabelling_keeps_the_mixture():
    values = {"log_sigma_a": -2.0, "log_sigma_b": -1.0, "log_d": 0.2}
    swapped = np.array(mixture(vector(relabelled(values))))
    assert swapped[:, ::-1] == pytest.approx(np.array(mixture(vector(values))))


def test_a_rival_minimum_contests_only_what_it_moves_far():
    best, errors = {"a": 1.0, "b": 1.0}, {"a": 0.1, "b": 0.1}
    assert contested(best, errors, [{"a": 1.1, "b": -1.0}]) == ["b"]


@pytest.mark.parametrize(
    ("free", "fixed", "message"),
    [
        (["psi_2_3"], {}, "unknown parameter psi_2_3"),
        (["phi_1"], {"log_d": 0.7}, "log_d must"),
        ([], {}, "no parameter"),
    ],
)
def test_a_bad_specification_is_refused(free, fixed, message):
    with pytest.raises(InputError, match=message):
        specify(free, fixed)
