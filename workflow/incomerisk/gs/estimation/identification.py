"""How sharply the data pin each parameter, and how much the grid matters."""

from dataclasses import replace
from functools import cache, partial
from typing import cast

import numpy as np

from incomerisk.errors import InputError
from incomerisk.gs.estimation.combinations import combinations
from incomerisk.gs.estimation.estimator import Estimation
from incomerisk.gs.estimation.life_cycle import euler_errors_by_age
from incomerisk.gs.estimation.objective import Objective
from incomerisk.gs.estimation.precision import ON_BOUND, STEP, precision_from, resampled_statistics
from incomerisk.gs.model.parameters import Grid
from incomerisk.gs.records import Estimate, FinerGrid, Interval, Profile, RidgePoint
from incomerisk.gs.settings import GridSettings, ProfileSettings
from incomerisk.inference.search import Box, Residuals, gauss_newton, guided_search, jacobian
from incomerisk.logs import progress
from incomerisk.randomness import stream
from incomerisk.sources import digest

REACH = 2.5  # standard errors on either side of the estimate
NEGLIGIBLE_LOG_LIKELIHOOD = 0.1
Z_95, MOST_TRIALS = 1.96, 7


def _best_given(
    objective: Objective,
    k: int,
    point: np.ndarray,
    stand_in: Residuals | None = None,
    lambda_: float | None = None,
) -> tuple[np.ndarray, float]:
    """The lowest point near `point` that has the same coordinate k, or else this `lambda_`."""
    coordinates, others = objective.coordinates, np.arange(len(point)) != k
    lower, upper = coordinates.box.lower.copy(), coordinates.box.upper.copy()
    if lambda_ is not None and "corr_alpha_beta" in coordinates.names:
        corr, most = coordinates.names.index("corr_alpha_beta"), max(1 - lambda_**2, 1e-6) ** 0.5
        lower[corr] = max(lower[corr], min(-most, upper[corr] - 1e-3))
        upper[corr] = min(upper[corr], max(most, lower[corr] + 1e-3))

    def whole(free: np.ndarray) -> np.ndarray:
        at = np.insert(free, k, point[k])
        if lambda_ is None:
            return at
        return coordinates.point(coordinates.parameters(at).to_dict() | {"lambda": lambda_})

    residuals = stand_in or objective.residuals
    if not others.any():
        return (at := whole(point[others])), float(np.sum(residuals(at) ** 2))
    box, least = (
        Box(lower[others], upper[others]),
        NEGLIGIBLE_LOG_LIKELIHOOD / objective.observations,
    )

    def of_free(function: Residuals) -> Residuals:
        return lambda free: function(whole(free))

    if stand_in:
        found = gauss_newton(of_free(stand_in), point[others], box, negligible=least)
    else:
        guide = of_free(objective.cheap_residuals)
        found = guided_search(of_free(residuals), guide, point[others], box, least)
    return whole(found.point), found.value


def _moved(point: np.ndarray, k: int, value: float) -> np.ndarray:
    return np.where(np.arange(len(point)) == k, value, point)


def _rough_around(objective: Objective, best: np.ndarray) -> Residuals:
    """The cheap residuals, corrected to have the exact ones' values and slopes at `best`."""

    def missing(point: np.ndarray) -> np.ndarray:
        return objective.residuals(point) - objective.cheap_residuals(point)

    offset = missing(best)
    tilt = jacobian(missing, best, objective.coordinates.box, STEP, offset)
    return lambda point: objective.cheap_residuals(point) + offset + tilt @ (point - best)


def profile(
    objective: Objective,
    best: np.ndarray,
    k: int,
    reach: float,
    points: int,
    stand_in: Residuals | None = None,
) -> Profile:
    """The loss of log likelihood along parameter k, with the others estimated again."""
    box, lowest = objective.coordinates.box, objective.value(best)
    path = [(best, lowest)]
    for end in np.clip([best[k] - reach, best[k] + reach], box.lower[k], box.upper[k]):
        point = best
        for value in np.linspace(best[k], end, points + 1)[1:] if end != best[k] else ():
            point, loss = _best_given(objective, k, _moved(point, k, value), stand_in)
            path.append((point, loss))
    path.sort(key=lambda step: step[0][k])
    return {
        "name": objective.coordinates.estimated[k],
        "best": objective.coordinates.values(best)[k],
        "values": [objective.coordinates.values(point)[k] for point, _ in path],
        "losses": [objective.observations * (loss - lowest) for _, loss in path],
        "rough": stand_in is not None,
    }


def profiles(
    estimation: Estimation, estimate: Estimate, settings: ProfileSettings, job: int, jobs: int
) -> list[Profile]:
    """This job's share of the profiles. `rough` ones are exact only near the estimate."""
    objective, best = estimation.objective, np.array(estimate["point"])
    points, rough = settings["points"], settings["rough"]
    stand_in = _rough_around(objective, best) if rough else None
    reaches = REACH * np.array(estimate["point_errors"])
    return [
        estimation.store.recall(
            f"profile-{k}-{points}-{rough}",
            partial(profile, objective, best, k, reaches[k], points, stand_in),
        )
        for k in progress(range(len(best))[job::jobs], "gs profiles")
    ]


def _interval_end(objective: Objective, estimate: Estimate, name: str, end: float) -> float:
    """Where the profile, in standard errors, first reaches 1.96 on the way to `end`."""
    coordinates, point = objective.coordinates, np.array(estimate["point"])
    k, centre = coordinates.estimated.index(name), estimate["parameters"][name]
    per_value = 2 * objective.observations / max(estimate["inflation"][name], 1e-12)
    room, side, lowest = abs(end - centre), np.sign(end - centre), objective.value(point)
    inside, outside = (0.0, 0.0), None  # each a distance from the estimate, and its z
    distance = float(np.clip(Z_95 * estimate["unconditional_errors"][name], room / 1e3, room / 2))
    for _ in range(MOST_TRIALS if room > 0 else 0):
        value = centre + side * distance
        if name == "lambda":
            found, loss = _best_given(objective, k, point, lambda_=value)
        else:
            found, loss = _best_given(
                objective, k, _moved(point, k, value ** coordinates.powers[k])
            )
        z = np.sqrt(max(per_value * (loss - lowest), 0.0))
        if z >= Z_95:
            outside = (distance, z)
        elif distance == room:
            return end
        else:
            inside, point = (distance, z), found
        if outside is None:
            distance = min(distance * Z_95 / max(z, 0.4), room)
        else:
            distance = float(np.interp(Z_95, [inside[1], outside[1]], [inside[0], outside[0]]))
        if abs(z - Z_95) < 0.1:
            break
    return end if distance == room else float(centre + side * distance)


def profile_interval(estimation: Estimation, estimate: Estimate, name: str) -> Interval | None:
    """The values of a parameter that the profile does not reject at 5%; None if it is fixed.

    (47) is no likelihood, so its loss is first divided by the parameter's `inflation`.
    """
    objective, coordinates = estimation.objective, estimation.objective.coordinates
    if name not in coordinates.estimated:
        return None
    k, box = coordinates.estimated.index(name), coordinates.box
    ends = np.array([box.lower[k], box.upper[k]]) ** (1 / coordinates.powers[k])
    if name == "lambda":
        ends *= np.sqrt(1 - coordinates.fixed.get("corr_alpha_beta", 0.0) ** 2)
    lower, upper = (
        estimation.store.recall(
            f"interval-{name}-{side}", partial(_interval_end, objective, estimate, name, end)
        )
        for side, end in enumerate(ends)
    )
    return Interval(
        name=name,
        estimate=estimate["parameters"][name],
        lower=lower,
        upper=upper,
        lower_is_bound=bool(lower == ends[0]),
        upper_is_bound=bool(upper == ends[1]),
    )


def ridge(estimation: Estimation, estimate: Estimate, values: list[float]) -> list[RidgePoint]:
    """The estimate with σ_ε held at each of `values`, in rising order; none if σ_ε is fixed."""
    objective, coordinates = estimation.objective, estimation.objective.coordinates
    if "sigma_epsilon" not in coordinates.names:
        return []
    k, box = coordinates.names.index("sigma_epsilon"), coordinates.box
    if outside := [v for v in values if v < 0 or not box.lower[k] <= v**2 <= box.upper[k]]:
        raise InputError(f"gs: the ridge cannot hold sigma_epsilon at {outside[0]}, out of bounds")
    rng, others = stream(estimation.seed, "gs", "errors"), np.arange(len(box.lower)) != k
    names, draws = np.array(coordinates.estimated), range(estimation.bootstrap_draws)
    resampled = cache(lambda: [resampled_statistics(objective, rng) for _ in draws])

    def held_at(value: float, start: np.ndarray) -> RidgePoint:
        point, loss = _best_given(objective, k, _moved(start, k, value**2))
        slopes = jacobian(objective.residuals, point, box, STEP) * others
        found = precision_from(objective, point, slopes, resampled())
        return RidgePoint(
            sigma_epsilon=value,
            loss=objective.observations * (loss - estimate["objective"]),
            parameters=coordinates.parameters(point).to_dict(),
            errors=dict(zip(names[others].tolist(), found.errors[others], strict=True)),
            on_bound=names[box.on_bound(point, ON_BOUND) & others].tolist(),
            combinations=combinations(objective, point, found),
        )

    traced, centre = [], estimate["parameters"]["sigma_epsilon"]
    below = [value for value in sorted(values, reverse=True) if value < centre]
    for outwards in (below, [value for value in sorted(values) if value >= centre]):
        start, key = np.array(estimate["point"]), "ridge"
        for value in outwards:
            key = f"{key}-{value}"  # a point depends on those that led to it
            name = f"ridge-{digest([], key)}"
            traced.append(estimation.store.recall(name, partial(held_at, value, start)))
            start = coordinates.point(traced[-1]["parameters"])
    return sorted(traced, key=lambda step: step["sigma_epsilon"])


def on_finer_grid(estimation: Estimation, estimate: Estimate, grid: GridSettings) -> FinerGrid:
    """The estimate again on another grid, with the same draws, and Euler errors on both grids."""
    coarse, point = estimation.objective, np.array(estimate["point"])
    specification = replace(coarse.specification, grid=Grid(**grid))
    objective = Objective(coarse.sample, specification, stream(estimation.seed, "gs", "panels"))
    if specification.weights == "efficient":
        objective.whitening = coarse.efficient_weights()
    fine = replace(estimation, objective=objective)
    errors = {
        name: euler_errors_by_age(either.solution(point), stream(estimation.seed, "gs", "euler"))
        for name, either in (("benchmark", estimation), ("finer", fine))
    }
    grids = {"benchmark": cast(GridSettings, vars(coarse.specification.grid)), "finer": grid}
    found = objective.polish(point, NEGLIGIBLE_LOG_LIKELIHOOD)
    return {**fine.describe(found.point), "euler": errors, "grids": grids}
