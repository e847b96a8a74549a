"""The search for the lowest of the objective's many minima: starts, mirror images, shakes."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter

import numpy as np

from incomerisk.abe.estimation.objective import Fit, Problem, Values
from incomerisk.abe.model import parameters as p
from incomerisk.abe.model.parameters import Specification
from incomerisk.abe.model.statistics import STATISTICS
from incomerisk.abe.records import FitRecord, RoughSearch
from incomerisk.checkpoints import Checkpoints, replicate, split_failures
from incomerisk.errors import InputError
from incomerisk.logs import progress

Streams = Callable[..., np.random.Generator]  # names of a purpose -> its generator
MIXTURE = ("log_sigma_a", "log_sigma_b", "log_d")
ROUGH_TOLERANCE = 2e-3
WORTH_A_ROUND = 0.3  # the fall in the objective after which the neighbours are tried again
SCATTER, SHAKES = 0.5, (0.15, 0.3, 0.5)  # of a start, and of a minimum, in each parameter's units
BY_OBJECTIVE = attrgetter("objective")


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
        "phi_10": np.log(0.6 * data["median_c4"] or 1.0),
        "log_sigma_a": np.log(0.4),
        "log_sigma_b": np.log(0.2),
    }


def scattered(start: Values, rng: np.random.Generator, by: float = SCATTER) -> dict[str, float]:
    return {n: start.get(n, 0.0) + by * unit_of(n) * rng.standard_normal() for n in p.NAMES}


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
    for _ in range(problem.settings["rounds"]):
        found += neighbours(problem, specification, fit)
        last, fit = fit, min(found, key=BY_OBJECTIVE)
        if last.objective - fit.objective < WORTH_A_ROUND:
            break
    return found


def settle(problem: Problem, specification: Specification, fit: Fit, streams: Streams) -> list[Fit]:
    """The minima reached by fine searches, each from a shake of the best so far.

    The objective's floor is flat and has kinks, on which a search stops short of its lowest point.
    """
    found = []
    for index in range(problem.settings["shakes"]):
        start = scattered(fit.values, streams("shake", index), SHAKES[index % len(SHAKES)])
        found.append(problem.minimise(specification, start, fine=True))
        fit = min(fit, found[-1], key=BY_OBJECTIVE)
    return found


def polish(problem: Problem, specification: Specification, fit: Fit, streams: Streams) -> list[Fit]:
    """`fit`, the minima among its mirror images, and those around the best of them."""
    hopped = hop(problem, specification, fit)
    return hopped + settle(problem, specification, min(hopped, key=BY_OBJECTIVE), streams)


def explore(
    problem: Problem, specification: Specification, streams: Streams, store: Checkpoints
) -> dict[int, Values]:
    """The ends of rough searches on few panels, by start (the data's, then others). Best first."""
    settings, centre = problem.settings, data_start(problem.target.values)
    few = settings.copy()
    few["simulated_panels"], few["tolerance"] = settings["exploring_panels"], ROUGH_TOLERANCE
    rough = Problem(problem.target, few, streams("exploring"))

    def search(index: int) -> RoughSearch:
        start = scattered(centre, streams("start", index)) if index else centre
        return {"fit": rough.minimise(specification, start).record}

    records = replicate(search, range(settings["starts"]), store, "abe starts")
    explored, sentence = split_failures(records)
    if not explored:
        raise InputError(f"abe: no search finished: {sentence}")
    explored.sort(key=lambda record: record["fit"]["objective"])
    return {record["replication"]: record["fit"]["values"] for record in explored}


def estimate(
    problem: Problem, specification: Specification, streams: Streams, store: Checkpoints
) -> tuple[list[Fit], int]:
    """The minima on all the panels, best first, and the number of rough searches that failed.

    The objective has many local minima. The best rough searches go on with all the simulated
    panels, and the best of those is polished.
    """
    explored = explore(problem, specification, streams, store)

    def finish(index: int) -> FitRecord:
        return problem.minimise(specification, relabelled(explored[index])).record

    def polished(fit: Fit) -> list[FitRecord]:
        return [found.record for found in polish(problem, specification, fit, streams)[1:]]

    finals = {}
    for index in progress(list(explored)[: problem.settings["finalists"]], "abe final searches"):
        key = f"final-{index}"
        finals[key] = Fit(**store.recall(key, partial(finish, index)))
    best = min(finals, key=lambda key: finals[key].objective)
    hopped = store.recall(f"{best}-hopped", partial(polished, finals[best]))
    fits = [*finals.values(), *(Fit(**record) for record in hopped)]
    return sorted(fits, key=BY_OBJECTIVE), problem.settings["starts"] - len(explored)
