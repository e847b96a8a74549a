"""Indirect inference: the weighted gap between model and data, and the search for its minimum."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from functools import partial
from operator import attrgetter

import numpy as np

from incomerisk.abe import parameters as p
from incomerisk.abe.design import Panel
from incomerisk.abe.parameters import Specification
from incomerisk.abe.simulation import MOVES_CONSUMPTION, MOVES_INCOME, Simulator, draw
from incomerisk.abe.statistics import STATISTICS
from incomerisk.abe.target import Settings, Target
from incomerisk.checkpoints import Checkpoints, replicate, split_failures
from incomerisk.errors import InputError
from incomerisk.inference.minimum_distance import SingularWeights, weight_root
from incomerisk.inference.search import Box, gauss_newton
from incomerisk.logs import progress

Values = Mapping[str, float]
Streams = Callable[..., np.random.Generator]  # names of a purpose -> its generator
MIXTURE = ("log_sigma_a", "log_sigma_b", "log_d")
ROUGH_TOLERANCE = 2e-3
STEP = 0.002  # of finite differences, as a share of each parameter's range
SEARCH_STEP = 0.0005  # a search's differences are one-sided, and wider ones stop it short
WORTH_A_ROUND = 0.3  # the fall in the objective after which the neighbours are tried again
SCALES = (*p.DISPERSIONS, "log_sigma_a", "log_sigma_b")  # logs of standard deviations
BY_OBJECTIVE = attrgetter("objective")


@dataclass(frozen=True)
class Fit:
    """The free parameters at the end of a search, and the objective there."""

    values: dict[str, float]
    objective: float
    converged: bool


def whitener(covariance: np.ndarray, weights: str = "optimal") -> np.ndarray:
    """A matrix A with A'A equal to the weight matrix."""
    try:
        root = weight_root(covariance, weights)
    except SingularWeights as error:
        raise InputError(
            f"abe: {error}; there are too few distinct households, or too few "
            "abe.statistics.bootstrap_draws"
        ) from error
    return np.diag(root) if root.ndim == 1 else root


def search_order(specification: Specification) -> list[str]:
    """Income parameters first and preferences last, so that a Jacobian reuses the other block."""
    block = MOVES_CONSUMPTION.astype(int) - MOVES_INCOME
    return sorted(specification.free, key=lambda name: block[p.POSITION[name]])


def box_of(names: list[str]) -> Box:
    lower, upper = np.array([p.box(name) for name in names]).T
    return Box(lower, upper)


def first_variance(panel: Panel, settings: Settings) -> float:
    """The variance of log consumption with which simulated households start."""
    return panel.first_variance if settings.get("first_consumption") == "as_data" else 0.0


class Problem:
    """A target, fixed draws and a weight matrix. With optimal weights the objective is χ²."""

    def __init__(self, target: Target, settings: Settings, rng: np.random.Generator) -> None:
        self.target, self.settings = target, settings
        affordable = max(1, settings["most_households"] // target.panel.size)
        panels, rate = min(settings["simulated_panels"], affordable), target.panel.rate
        draws = draw(rng, panels, len(rate), target.panel.size, settings["burn_in"])
        self.simulator = Simulator(
            target.regressions, rate, draws, first_variance(target.panel, settings)
        )
        self.gap_covariance = (1.0 + 1.0 / panels) * target.covariance
        fitted = self.gap_covariance[np.ix_(target.fitted, target.fitted)]
        self.optimal = settings["weights"] == "optimal"
        self.whitener = whitener(fitted, settings["weights"])

    def gap(self, values: Values, held_back: bool = True) -> np.ndarray:
        """The model's 96 statistics less the data's."""
        return self.simulator.statistics(p.vector(values), held_back) - self.target.values

    def residuals(self, values: Values) -> np.ndarray:
        return self.whitener @ self.gap(values, held_back=False)[self.target.fitted]

    def minimise(self, specification: Specification, start: Values) -> Fit:
        """One Gauss-Newton search. A free parameter that `start` lacks starts at zero.

        Standard deviations are searched in levels: in logs the objective is flat near zero, and a
        search that goes there stays there.
        """
        names = search_order(specification)
        if len(names) > self.target.fitted.sum():
            raise InputError(f"config abe: {len(names)} free parameters outnumber the statistics")

        box, is_scale = box_of(names), np.isin(names, SCALES)

        def levels(values: np.ndarray) -> np.ndarray:
            return np.exp(values, where=is_scale, out=values.astype(float))

        def named(point: np.ndarray) -> dict[str, float]:
            values = np.log(point, where=is_scale, out=point.copy()).clip(box.lower, box.upper)
            return dict(zip(names, values.tolist(), strict=True))

        optimum = gauss_newton(
            lambda point: self.residuals({**specification.fixed, **named(point)}),
            levels(np.array([start.get(name, 0.0) for name in names])),
            Box(levels(box.lower), levels(box.upper)),
            step=SEARCH_STEP,
            tolerance=self.settings["tolerance"],
            max_iterations=self.settings["max_iterations"],
        )
        return Fit(named(optimum.point), optimum.value, optimum.converged)


def unit_of(name: str) -> float:
    """The size of a moderate change in a parameter."""
    if name in p.LOCATIONS:
        return p.UNITS[p.LOCATIONS.index(name)]
    if name in p.LOADINGS and name not in p.DISPERSIONS:
        return 0.8 * p.UNITS[p.indices_of(name)[0]]
    return {"log_d": 0.1, "psi_age": 0.02}.get(name, 1.0)


def data_start(statistics: np.ndarray) -> dict[str, float]:
    """A start read off the data's own statistics, with mild, independent heterogeneity.

    Income noise is split between shocks and measurement error, and most of the noise in
    consumption growth is taken for measurement error. δ and γ start mid-range, and λ at one.
    """
    data = dict(zip(STATISTICS, statistics.tolist(), strict=True))
    persistence = np.clip(data["median_y3"] + 0.2, 0.1, 0.9)
    start = {name: np.log(0.4 * unit) for name, unit in zip(p.DISPERSIONS, p.UNITS, strict=True)}
    return start | {
        "phi_1": data["median_y1"],
        "phi_2": data["median_y2"],
        "phi_3": np.log(persistence / (1.0 - persistence)),
        "phi_5": np.log(0.8 * data["median_y5"]),
        "phi_9": np.log(0.5 * data["median_y5"]),
        "phi_10": np.log(0.6 * data["median_c4"]),
        "log_sigma_a": np.log(0.4),
        "log_sigma_b": np.log(0.2),
    }


def scattered(start: Values, rng: np.random.Generator) -> dict[str, float]:
    return {n: start.get(n, 0.0) + 0.5 * unit_of(n) * rng.standard_normal() for n in p.NAMES}


def exchanged(values: Values) -> dict[str, float]:
    """The same mixture with its two states exchanged. On fixed draws its fit differs a little."""
    swapped = values["log_sigma_b"], values["log_sigma_a"], np.log(2.0 - np.exp(values["log_d"]))
    return {**values, **dict(zip(MIXTURE, swapped, strict=True))}


def relabelled(values: Values) -> dict[str, float]:
    """The same mixture, with state a the one of the larger variance."""
    if not set(MIXTURE) <= set(values) or values["log_sigma_a"] >= values["log_sigma_b"]:
        return dict(values)
    return exchanged(values)


def mirrored(values: Values, factor: int) -> dict[str, float]:
    """`values` with the signs of the other parameters' loadings on one factor reversed."""
    others = set(p.LOADINGS) - set(p.DISPERSIONS)
    flips = {name for name in values if name in others and p.indices_of(name)[1] == factor}
    return {name: -value if name in flips else value for name, value in values.items()}


def neighbours(problem: Problem, specification: Specification, fit: Fit) -> list[Fit]:
    """The minima reached from the mirror images of `fit` that fit best, taken in turn.

    If a factor moves its own parameter little, its sign is all but free, and a search cannot
    cross from one sign to the other. Nor can it exchange the two states of the mixture.
    """
    columns = [p.indices_of(name)[1] for name in fit.values if name in p.LOADINGS]
    moves: list[Callable[[Values], Values]] = [
        partial(mirrored, factor=factor) for factor in range(p.FACTORS) if columns.count(factor) > 1
    ]
    if set(MIXTURE) <= set(fit.values):
        moves.append(exchanged)

    def objective(move: Callable[[Values], Values]) -> float:
        return float(np.sum(problem.residuals({**specification.fixed, **move(fit.values)}) ** 2))

    found = []
    for move in sorted(moves, key=objective)[: problem.settings["mirrors"]]:
        found.append(problem.minimise(specification, move(fit.values)))
        fit = min(fit, found[-1], key=BY_OBJECTIVE)
    return found


def with_mirrors(problem: Problem, specification: Specification, fit: Fit) -> Fit:
    """The best of `fit` and its neighbours."""
    return min([fit, *neighbours(problem, specification, fit)], key=BY_OBJECTIVE)


def hop(problem: Problem, specification: Specification, fit: Fit) -> list[Fit]:
    """Every minimum met in going on to better neighbours, for at most `rounds` rounds."""
    found = [fit]
    for _ in range(problem.settings.get("rounds", 1)):
        found += neighbours(problem, specification, fit)
        last, fit = fit, min(found, key=BY_OBJECTIVE)
        if last.objective - fit.objective < WORTH_A_ROUND:
            break
    return found


def explore(
    problem: Problem, specification: Specification, streams: Streams, store: Checkpoints
) -> list[dict]:
    """Rough searches on few panels, from the data's start and around it. Best first."""
    settings, centre = problem.settings, data_start(problem.target.values)
    few = {"simulated_panels": settings["exploring_panels"], "tolerance": ROUGH_TOLERANCE}
    rough = Problem(problem.target, {**settings, **few}, streams("exploring"))

    def search(index: int) -> dict:
        start = scattered(centre, streams("start", index)) if index else centre
        return asdict(rough.minimise(specification, start))

    records = replicate(search, range(settings["starts"]), store, "abe starts")
    explored, sentence = split_failures(records)
    if not explored:
        raise InputError(f"abe: no search finished: {sentence}")
    return sorted(explored, key=lambda record: record["objective"])


def estimate(
    problem: Problem, specification: Specification, streams: Streams, store: Checkpoints
) -> tuple[list[Fit], int]:
    """The minima on all the panels, best first, and the number of rough searches that failed.

    The objective has many local minima. The best rough searches go on with all the simulated
    panels, and the best of those hops to better mirror images until there is none.
    """
    explored = explore(problem, specification, streams, store)

    def finish(record: dict) -> dict:
        return asdict(problem.minimise(specification, relabelled(record["values"])))

    def polish(fit: Fit) -> list[dict]:
        return [asdict(found) for found in hop(problem, specification, fit)[1:]]

    finals = {}
    for record in progress(explored[: problem.settings["finalists"]], "abe final searches"):
        key = f"final-{record['replication']}"
        finals[key] = Fit(**store.recall(key, partial(finish, record)))
    best = min(finals, key=lambda key: finals[key].objective)
    hopped = store.recall(f"{best}-hopped", partial(polish, finals[best]))
    fits = [*finals.values(), *(Fit(**record) for record in hopped)]
    return sorted(fits, key=BY_OBJECTIVE), problem.settings["starts"] - len(explored)
