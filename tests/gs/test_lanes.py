"""Each operation on lanes against NumPy, and the model's kernels with their bounds checked."""

import operator
import os
import subprocess
import sys

import numba
import numpy as np
import pytest

from incomerisk.gs.model import lanes

X = np.random.default_rng(0).uniform(-10, 10, 81).astype("f4")
X[41:44] = X[:3]  # ties
A, B = X[:40], X[41:]


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        *((op, op) for op in (operator.add, operator.sub, operator.mul, operator.truediv)),
        (lanes.minimum, np.minimum),
        (lanes.maximum, np.maximum),
    ],
)
def test_operations_on_two_values_and_with_a_scalar_on_either_side(ours, theirs):
    @numba.njit
    def compute(x, out):
        a, b = lanes.load(x, 0), lanes.load(x, 41)
        lanes.store(out, 0, ours(a, b))
        lanes.store(out, 40, ours(a, 0.3))
        lanes.store(out, 80, ours(3, b))

    compute(X, out := np.empty((3, 40), "f4"))
    np.testing.assert_array_equal(out, [theirs(A, B), theirs(A, 0.3), theirs(3, B)])


@pytest.mark.parametrize(
    ("ours", "theirs", "values", "tolerance"),
    [
        (lanes.sqrt, np.sqrt, np.abs(A), 0),
        (lanes.floor, np.floor, A, 0),
        (lanes.exp, lambda x: np.exp(x.astype(float).clip(-10, 10)), 1.2 * A, 3e-6),
    ],
)
def test_functions_of_one_value_and_a_store_that_spares_its_neighbours(
    ours, theirs, values, tolerance
):
    out = np.full(42, 7, "f4")
    numba.njit(lambda x, out: lanes.store(out, 1, ours(lanes.load(x, 0))))(values, out)
    np.testing.assert_allclose(out, [7, *theirs(values), 7], rtol=tolerance)


def test_count_below():
    count = numba.njit(lambda x: lanes.count_below(lanes.load(x, 0), lanes.load(x, 41)))
    assert count(X) == np.sum(A < B)


PLANTED = """
import numpy as np
import pytest
from incomerisk.compiled import kernel
from incomerisk.gs.model.lanes import load, store

@kernel(_nrt=False)
def copy(x, source, target, single):
    store(x, target, load(x, source) + x[single])

x = np.ones(80, "f4")
copy(x, 0, 40, 79)
assert x.sum() == 120
for outside in [(41, 0, 0), (-1, 0, 0), (0, 41, 0), (0, -1, 0), (0, 0, 80)]:
    with pytest.raises(IndexError):
        copy(x, *outside)
assert x.sum() == 120
"""
MODEL = """
import numpy as np
from incomerisk.gs.model.parameters import Grid, Parameters
from incomerisk.gs.model.simulation import draw_shocks, simulate_income
from incomerisk.gs.model.solution import solve_model

spreads = {"sigma_alpha": 0.3, "sigma_beta": 2, "sigma_eta": 0.2}
wide = Parameters(**spreads, corr_alpha_beta=0, rho=0.8, lambda_=0.5)
shocks = draw_shocks(np.linspace(100, 30, 41).astype(int), np.random.default_rng(0))
shocks.traits[:, :4] = [[-6, -6, 6, 6], [-6, 6, -6, 6]]  # far off every grid
for options in [{}, {"savings": 80}, {"beliefs": "bilinear"}]:
    grid = Grid(alpha=2, beta=4, z=5, nodes=2, **options)
    solution = solve_model(wide, np.zeros(41), grid=grid)
    lives = solution.lives(shocks)
    assert np.isfinite(lives).all() and lives.consumption.min() > 0
    assert solution.consumption(39, 0, 0, [-9, 9], [1, 1e4]).shape == (2,)
simulate_income(solution.income, shocks, reported := np.ones_like(lives.income))
np.testing.assert_allclose(reported, lives.income, rtol=1e-4)
"""


def run(arguments, checked):
    environment = os.environ | {"INCOMERISK_CHECK_BOUNDS": checked}
    done = subprocess.run([sys.executable, *arguments], env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


def test_a_planted_access_outside_an_array_is_caught(tmp_path, monkeypatch):
    monkeypatch.setenv("INCOMERISK_CACHE", str(tmp_path))
    (tmp_path / "planted.py").write_text(PLANTED)
    run([tmp_path / "planted.py"], "1")


def test_checked_code_has_a_cache_of_its_own():
    show = "import incomerisk.compiled as c; print(c.cache_folder(c.Path(c.__file__)))"
    assert run(["-c", show], "1") != run(["-c", show], "0")


def test_the_solver_and_simulator_stay_inside_their_arrays():
    run(["-c", MODEL], "1")
