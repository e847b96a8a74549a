import numpy as np
import pytest
from scipy.optimize import least_squares

from incomerisk.inference.search import Box, gauss_newton, guided_search, jacobian


def banana(x):
    return np.concatenate([10 * (x[1:] - x[:-1] ** 2), 1 - x[:-1]])


def test_a_curved_valley_is_followed_to_its_end():
    box = Box(np.full(4, -2.0), np.full(4, 2.0))
    found = gauss_newton(banana, np.array([0.1, -1.0, 1.5, -0.5]), box, step=1e-6)
    assert found.converged
    np.testing.assert_allclose(found.point, 1, atol=1e-5)


@pytest.mark.parametrize("seed", range(5))
def test_binding_bounds_agree_with_scipy_and_are_never_crossed(seed):
    rng = np.random.default_rng(seed)
    matrix, target = rng.normal(size=(12, 5)), 3 * rng.normal(size=12)
    box = Box(np.full(5, -0.5), np.full(5, 0.5))

    def residuals(x):
        assert np.all(np.abs(x) <= 0.5 + 1e-12)
        return matrix @ (x + 0.2 * x**3) - target

    theirs = least_squares(residuals, np.zeros(5), bounds=(-0.5, 0.5), ftol=1e-14)
    ours = gauss_newton(residuals, np.zeros(5), box, step=1e-6, tolerance=1e-12)
    np.testing.assert_allclose(ours.point, theirs.x, atol=1e-4)
    assert list(box.on_bound(ours.point, 1e-6)) == list(np.abs(theirs.x) > 0.4999)


def test_a_region_without_finite_residuals_is_avoided():
    def residuals(x):
        return np.array([np.nan if x[0] > 0.75 else np.exp(8 * x[0]) - np.exp(5.6)])

    found = gauss_newton(residuals, np.array([0.0]), Box(np.zeros(1), np.ones(1)), step=1e-6)
    assert found.point[0] == pytest.approx(0.7, abs=1e-4)


def test_running_out_of_iterations_is_reported():
    box = Box(np.full(4, -2.0), np.full(4, 2.0))
    assert not gauss_newton(banana, np.full(4, -1.5), box, max_iterations=1).converged


def test_central_differences_are_exact_for_a_quadratic():
    point, box = np.array([0.3, -0.4]), Box(np.full(2, -2.0), np.full(2, 2.0))
    np.testing.assert_allclose(jacobian(banana, point, box), [[-6, 10], [-1, 0]], atol=1e-10)


@pytest.mark.parametrize("corrected", [False, True])
def test_a_guide_with_wrong_slopes_does_not_move_the_minimum(corrected):
    rng = np.random.default_rng(0)
    design, error = rng.normal(size=(2, 12, 3))
    target, box = rng.normal(size=12), Box(np.full(3, -3.0), np.full(3, 3.0))
    found = guided_search(
        lambda x: design @ x - target,
        lambda x: (design + 0.3 * error) @ x,
        np.full(3, 2.0),
        box,
        negligible=1e-6,
        corrected=corrected,
    )
    assert found.converged
    assert found.point == pytest.approx(np.linalg.lstsq(design, target)[0], abs=0.01)
