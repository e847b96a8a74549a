"""Bounded Gauss-Newton search for objectives that are sums of squares of simulated statistics."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy.optimize import lsq_linear

Residuals = Callable[[np.ndarray], np.ndarray]
Arrived = Callable[[np.ndarray], bool]  # judges the residuals that a search has reached
GUIDED_JACOBIANS, GUIDED_GAIN = 4, 20  # a guide serves while it gains that many negligible amounts
STALE_GAIN = 3  # after that many, exact slopes no longer describe the point reached
STEP, TOLERANCE, MOST_JACOBIANS = 0.004, 1e-4, 60
DAMPINGS = 64  # each three times the last
STEPS_PER_JACOBIAN, TRIES_PER_JACOBIAN, CORRECTIONS, GUESSES = 4, 10, 2, 8


@dataclass(frozen=True)
class Box:
    """Lower and upper bounds on each coordinate."""

    lower: np.ndarray
    upper: np.ndarray

    def point(self, unit: np.ndarray) -> np.ndarray:
        return self.lower + unit * (self.upper - self.lower)

    def unit(self, point: np.ndarray) -> np.ndarray:
        return (point - self.lower) / (self.upper - self.lower)

    def on_bound(self, point: np.ndarray, margin: float = 0.005) -> np.ndarray:
        """Which coordinates lie within `margin` of their range from a bound."""
        return np.abs(self.unit(point) - 0.5) > 0.5 - margin


@dataclass(frozen=True)
class Optimum:
    """Where a search ended. `value` is the sum of squared residuals there.

    `slopes` are the last Jacobian, taken before the final steps, or None if those went far.
    """

    point: np.ndarray
    value: float
    evaluations: int
    converged: bool
    slopes: np.ndarray | None = None


def jacobian(
    residuals: Residuals,
    point: np.ndarray,
    box: Box,
    step: float = STEP,
    at_point: np.ndarray | None = None,
) -> np.ndarray:
    """Finite differences with steps of `step` times each range, never leaving the box.

    Central differences, or forward ones if the residuals `at_point` are given. The last coordinate
    moves first, so that a model that caches its costly stage should put cheap parameters last.
    """
    columns = []
    for k in reversed(range(len(point))):
        width = step * (box.upper[k] - box.lower[k])
        above, below = point.copy(), point.copy()
        if at_point is None:
            above[k] = min(point[k] + width, box.upper[k])
            below[k] = max(point[k] - width, box.lower[k])
        else:
            above[k] += width if point[k] + width <= box.upper[k] else -width
        base = residuals(below) if at_point is None else at_point
        columns.append((residuals(above) - base) / (above[k] - below[k]))
    return np.column_stack(columns[::-1])


class _Descent:
    """A point in the unit box that moves downhill within a trust radius."""

    def __init__(self, residuals: Residuals, start: np.ndarray) -> None:
        self._residuals, self.evaluations, self.radius = residuals, 0, 0.25
        self.point, self.at_point = start, self.evaluate(start)

    def evaluate(self, point: np.ndarray) -> np.ndarray:
        self.evaluations += 1
        return self._residuals(point)

    def _proposal(self, slopes: np.ndarray) -> tuple[np.ndarray, float]:
        """The least damped step that stays within the radius, and its damping."""
        dampings = np.cumprod([1e-10 * _squares(slopes) + 1e-300, *[3.0] * DAMPINGS])
        step = cache(lambda k: _step(slopes, self.at_point, self.point, float(dampings[k])))

        def fits(k: int) -> bool:
            return _squares(step(k)) <= self.radius**2

        # A step is no longer than the gradient over the damping, and shortens as damping grows.
        enough = np.searchsorted(dampings, np.linalg.norm(self.at_point @ slopes) / self.radius)
        k = 0 if fits(0) else bisect_left(range(min(enough, DAMPINGS)), True, key=fits)
        return step(k), dampings[k]

    def _corrected(
        self, slopes: np.ndarray, move: np.ndarray, damping: float, aim: float
    ) -> tuple[np.ndarray, np.ndarray]:
        """The end of `move`, pulled back to the floor of a curved valley if it misses `aim`."""
        point = np.clip(self.point + move, 0, 1)
        at_point = self.evaluate(point)
        for _ in range(CORRECTIONS):
            if not aim < _squares(at_point) < np.inf:
                break
            curvature = _squares(at_point - self.at_point - slopes @ move) / _squares(move)
            other = np.clip(point + _step(slopes, at_point, point, damping + curvature), 0, 1)
            if _squares(at_other := self.evaluate(other)) >= _squares(at_point):
                break
            point, at_point = other, at_other
        return point, at_point

    def follow(self, slopes: np.ndarray, negligible: float) -> None:
        """Take the steps that one Jacobian is good for, updating it by Broyden's rule."""
        self.radius, taken = max(self.radius, 0.05), 0
        for _ in range(TRIES_PER_JACOBIAN):
            value, (move, damping) = _squares(self.at_point), self._proposal(slopes)
            promised = value - _squares(self.at_point + slopes @ move)
            if promised <= negligible:
                return
            point, at_point = self._corrected(slopes, move, damping, value - 0.7 * promised)
            kept_share, length = (value - _squares(at_point)) / promised, np.sqrt(_squares(move))
            if kept_share > 0:
                move = point - self.point
                surprise = at_point - self.at_point - slopes @ move
                slopes = slopes + np.outer(surprise, move) / _squares(move)
                self.point, self.at_point, taken = point, at_point, taken + 1
            if kept_share > 0.5:
                self.radius = max(self.radius, 2 * length)
            elif kept_share < 0.15:
                self.radius = length / 3
            if taken == STEPS_PER_JACOBIAN or (taken and kept_share < 0.15):
                return


def _squares(values: np.ndarray) -> float:
    total = float(np.sum(values**2))
    return total if np.isfinite(total) else np.inf


def _step(
    slopes: np.ndarray, residuals: np.ndarray, point: np.ndarray, damping: float
) -> np.ndarray:
    """The Levenberg-Marquardt step from `point` that stays in the unit box.

    A guess at which bounds hold that confirms itself is the solution, and is the quicker way.
    """
    curvature, gradient = slopes.T @ slopes + damping * np.eye(len(point)), residuals @ slopes
    low, high = (point <= 0) & (gradient > 0), (point >= 1) & (gradient < 0)
    for _ in range(GUESSES):
        move, free = np.where(low, -point, np.where(high, 1 - point, 0.0)), ~(low | high)
        move[free] = np.linalg.solve(curvature[free][:, free], -(gradient + curvature @ move)[free])
        pull = gradient + curvature @ move
        below = np.where(low, pull > 0, move < -point)
        above = np.where(high, pull < 0, move > 1 - point)
        if (below == low).all() and (above == high).all():
            return move
        low, high = below, above
    damped = np.vstack([slopes, np.sqrt(damping) * np.eye(len(point))])
    target = np.append(-residuals, np.zeros(len(point)))
    size = np.linalg.norm(damped)
    return lsq_linear(damped / size, target / size, (-point, 1 - point), "bvls", tol=1e-15).x


class _Search:
    """A descent in `box`. Slopes are per range, and gains in multiples of what is negligible."""

    def __init__(
        self,
        residuals: Residuals,
        start: np.ndarray,
        box: Box,
        step: float,
        tolerance: float,
        negligible: float,
    ) -> None:
        self.box, self.step, self.tolerance, self.negligible = box, step, tolerance, negligible
        self.unit_box = Box(np.zeros(len(start)), np.ones(len(start)))
        unit = np.clip(box.unit(start), 0, 1)
        self.descent = _Descent(lambda unit: residuals(box.point(unit)), unit)
        if _squares(self.descent.at_point) == np.inf:
            raise ValueError(f"the residuals are not finite at the start, {start}")
        self.followed: np.ndarray | None = None

    def _slopes(self, source: Residuals, at_point: np.ndarray) -> np.ndarray:
        slopes = jacobian(source, self.descent.point, self.unit_box, self.step, at_point)
        return np.where(np.isfinite(slopes), slopes, 0.0)

    def exact_slopes(self) -> np.ndarray:
        return self._slopes(self.descent.evaluate, self.descent.at_point)

    def slopes_of(self, guide: Residuals) -> np.ndarray:
        at_point = guide(self.box.point(self.descent.point))
        return self._slopes(lambda unit: guide(self.box.point(unit)), at_point)

    def _enough(self) -> float:
        return max(self.tolerance * _squares(self.descent.at_point), self.negligible, 1e-24)

    def promise(self, slopes: np.ndarray) -> float:
        """What a step along these slopes would gain, if they held."""
        at_point, damping = self.descent.at_point, 1e-10 * _squares(slopes) + 1e-300
        move = _step(slopes, at_point, self.descent.point, damping)
        return (_squares(at_point) - _squares(at_point + slopes @ move)) / self._enough()

    def gain(self, slopes: np.ndarray) -> float:
        """Follow these slopes as far as they are good."""
        before, enough = _squares(self.descent.at_point), self._enough()
        self.descent.follow(slopes, 0.3 * enough)
        self.followed = slopes / (self.box.upper - self.box.lower)
        return (before - _squares(self.descent.at_point)) / enough

    def optimum(self, converged: bool) -> Optimum:
        descent = self.descent
        point, value = self.box.point(descent.point), _squares(descent.at_point)
        return Optimum(point, value, descent.evaluations, converged, self.followed)


def gauss_newton(
    residuals: Residuals,
    start: np.ndarray,
    box: Box,
    step: float = STEP,
    tolerance: float = TOLERANCE,
    max_iterations: int = MOST_JACOBIANS,
    negligible: float = 0.0,
    stop: Arrived | None = None,
) -> Optimum:
    """Minimise the sum of squared `residuals` in `box`.

    The search ends when a fresh Jacobian lowers the sum by less than the share `tolerance`, or by
    less than `negligible`. Jacobians are the cost, so each serves several steps, and steps are
    corrected for curvature: along the flat, bent valleys of these models that takes several times
    fewer evaluations than a plain trust region. Wide differences step over a simulation's kinks.
    `stop` ends the search early, for instance in a basin that is already known.
    """
    search = _Search(residuals, start, box, step, tolerance, negligible)
    for _ in range(max_iterations):
        if search.gain(search.exact_slopes()) < 1 or (stop and stop(search.descent.at_point)):
            return search.optimum(converged=True)
    return search.optimum(converged=False)


def guided_search(
    residuals: Residuals,
    guide: Residuals,
    start: np.ndarray,
    box: Box,
    negligible: float,
    first_slopes: np.ndarray | None = None,
    corrected: bool = False,
) -> Optimum:
    """`gauss_newton` with slopes from `guide`, a cheap approximation, while they promise much.

    Exact slopes end the search. If `corrected`, they are taken anew only after a large gain; until
    then the guide's serve, plus what they lacked where the exact ones were last taken.
    """
    search = _Search(residuals, start, box, STEP, TOLERANCE, negligible)
    if first_slopes is not None:
        search.gain(first_slopes * (box.upper - box.lower))
    cheap = search.slopes_of(guide)
    for _ in range(GUIDED_JACOBIANS):
        if search.promise(cheap) < GUIDED_GAIN:
            break
        before, gain = search.descent.point, search.gain(cheap)
        if (not corrected and gain < GUIDED_GAIN) or search.descent.point is before:
            break
        cheap = search.slopes_of(guide)
        if gain < GUIDED_GAIN:
            break
    for _ in range(MOST_JACOBIANS):
        exact = search.exact_slopes()
        lacking, gain = exact - cheap, search.gain(exact)
        since_exact = gain
        while corrected and gain >= 1:
            cheap = search.slopes_of(guide)
            if since_exact > GUIDED_GAIN:
                break
            gain = search.gain(cheap + lacking)
            since_exact += gain
        if gain < 1:
            found = search.optimum(converged=True)
            return found if since_exact < STALE_GAIN else replace(found, slopes=None)
    return search.optimum(converged=False)
