"""The search's hops between minima, and the tests' p-values by simulation."""

from functools import partial

import numpy as np
import pytest

from incomerisk.abe.estimation.calibration import simulated_tests
from incomerisk.abe.estimation.monte_carlo import run_experiment, simulated_problem
from incomerisk.abe.estimation.objective import Fit, Problem
from incomerisk.abe.estimation.published import search_holding
from incomerisk.abe.estimation.search import estimate, hop, mirrored, settle
from incomerisk.abe.exhibits.tests import simulated_p_value
from incomerisk.abe.model.parameters import specify
from incomerisk.checkpoints import Checkpoints
from incomerisk.errors import InputError
from incomerisk.randomness import stream
from support.abe import settings

FIXED = {"phi_3": 1.0, "phi_7": -1.5, "phi_8": 0.5, "phi_9": -3.0, "phi_10": -2.5}
FIXED |= {"log_sigma_a": -1.5, "log_sigma_b": -2.0}
TRUTH = {"phi_5": -1.7, "psi_2_2": -4.0, "psi_5_2": 0.5}
CHOSEN = settings(
    statistics={"bootstrap_draws": 300},
    parameters={"free": list(TRUTH), "fixed": FIXED},
    estimation={"starts": 2, "finalists": 1, "exploring_panels": 1, "simulated_panels": 2},
)
MODEL = specify(TRUTH, FIXED)


@pytest.fixture(scope="module")
def like(small):
    return small.take(np.arange(300) % small.size)


@pytest.fixture(scope="module")
def problem(like):
    return simulated_problem(like, FIXED | TRUTH, CHOSEN, partial(stream, 1))


def test_a_hop_leaves_the_minimum_with_the_wrong_sign(problem):
    trapped = problem.minimise(MODEL, mirrored(TRUTH, factor=1))
    best = min(hop(problem, MODEL, trapped), key=lambda fit: fit.objective)
    assert trapped.values["psi_5_2"] < 0
    assert best.values["psi_5_2"] == pytest.approx(0.5, abs=0.15)
    assert best.objective < trapped.objective - 20
    patient = Problem(problem.target, problem.settings | {"rounds": 5}, stream(1, "draws"))
    assert len(hop(patient, MODEL, trapped)) == 3  # the second round finds nothing, and is the last


def test_shakes_go_on_from_where_a_search_stopped_short(problem):
    lowest = problem.minimise(MODEL, TRUTH, fine=True)
    short = TRUTH | {"phi_5": -1.9}
    stopped = Fit(short, float(np.sum(problem.residuals(FIXED | short) ** 2)), converged=True)
    shaken = Problem(problem.target, problem.settings | {"shakes": 3}, stream(1, "draws"))
    found = settle(shaken, MODEL, stopped, partial(stream, 1))
    assert len(found) == 3 and stopped.objective > lowest.objective + 10
    assert min(fit.objective for fit in found) == pytest.approx(lowest.objective, abs=0.2)


def test_holding_a_parameter_costs_little_at_its_truth_and_much_away_from_it(problem):
    best = problem.minimise(MODEL, TRUTH)
    hold = partial(
        search_holding, problem=problem, estimated={"settings": CHOSEN, "fit": best.record}, seed=1
    )
    true, false = (hold(["phi_5"], {"phi_5": value})["minimum"] for value in (-1.7, -2.3))
    assert -0.5 < true["objective"] - best.objective < 10
    assert false["objective"] > best.objective + 50
    assert false["population"]["nu/p50"] == pytest.approx(np.exp(-2.3), rel=0.03)
    with pytest.raises(InputError, match="Table A.1 has no psi_3_1"):
        hold(["psi_3_1"], TRUTH)


def test_five_sets_of_starts_end_where_a_search_from_the_truth_does(problem):
    ends = [estimate(problem, MODEL, partial(stream, s), Checkpoints())[0][0] for s in range(5)]
    from_truth = problem.minimise(MODEL, TRUTH).objective
    assert [fit.objective for fit in ends] == pytest.approx([from_truth] * 5, abs=0.5)


def test_simulated_p_values_hold_their_size_where_nominal_ones_do_not(like):
    """Twenty samples from the truth are judged by 19 simulated at an estimate."""
    chosen = CHOSEN | {"estimation": CHOSEN["estimation"] | {"mirrors": 0, "simulated_panels": 1}}
    chosen |= {"statistics": CHOSEN["statistics"] | {"bootstrap_draws": 200}}
    statistic = partial(simulated_tests, like, settings=chosen)
    observed = [
        statistic(TRUTH, seed=1, index=i)["statistics"]["overidentification"] for i in range(20)
    ]
    nearby = TRUTH | {"phi_5": -1.75, "psi_5_2": 0.45}
    simulated = [
        statistic(nearby, seed=2, index=i)["statistics"]["overidentification"] for i in range(19)
    ]
    p_values = [simulated_p_value(found, simulated) for found in observed]
    assert 0.2 < np.mean(p_values) < 0.8
    assert np.mean(np.array(observed) > 100.75) > 0.7  # the 5% critical value of χ²(79)


def test_a_simulated_p_value_counts_the_observed_sample():
    p_value = partial(simulated_p_value, simulated=range(1, 20))
    assert [p_value(statistic) for statistic in (0.0, 15.0, 25.0)] == [1.0, 0.3, 0.05]


def test_a_later_experiment_starts_from_the_first_and_finds_its_own_truth(like):
    run = partial(run_experiment, like, settings=CHOSEN, seed=1, indices=[0], store=Checkpoints())
    first = run(FIXED | TRUTH)["records"]
    (later,) = run(FIXED | TRUTH | {"phi_5": -2.1}, earlier=first)["records"]
    assert later["values"]["phi_5"] == pytest.approx(-2.1, abs=0.12)
