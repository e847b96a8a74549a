"""The model at given parameters: its simulated life cycle, and a test of the estimator on it."""

from dataclasses import replace

import numpy as np

from incomerisk.checkpoints import Checkpoints
from incomerisk.kaplan.estimation import decomposition, estimator
from incomerisk.kaplan.estimation.criterion import MATCHED, stacked
from incomerisk.kaplan.estimation.problem import Problem, named_moments
from incomerisk.kaplan.model.preferences import Array
from incomerisk.kaplan.model.simulation import careers, design_shares
from incomerisk.kaplan.model.solver import Policy
from incomerisk.kaplan.records import Careers, Matched, Named, Process, Recovery
from incomerisk.kaplan.settings import Counts, Estimation, Experiment, Model, Simulation, changed
from incomerisk.randomness import stream
from incomerisk.settings import overridden


def altered(problem: Problem, estimates: Named, changes: Experiment) -> tuple[Problem, Array]:
    """The problem and the point after `changes` to the model, wage process, levels or parameters.

    A `var_epsilon` in the changes rescales the transitory variances to that mean, and
    `gamma_times` multiplies γ.
    """
    process = changed(problem.process, changes.get("process", {}))
    if np.ndim(process["var_epsilon"]) == 0:
        shape = np.array(problem.process["var_epsilon"])
        process["var_epsilon"] = process["var_epsilon"] * shape / shape.mean()
    posed = replace(
        problem,
        model=changed(problem.model, changes.get("model", {})),
        process=process,
        levels=overridden(problem.levels, changes.get("levels", {})),
    )
    parameters = overridden(estimates, changes.get("parameters", {}))
    parameters["gamma"] *= changes.get("gamma_times", 1.0)
    return posed, np.array([parameters[name] for name in posed.names])


def refined(problem: Problem, points: int) -> Problem:
    """The same problem on a finer wealth grid, as simulation needs."""
    return replace(problem, model=changed(problem.model, {"grid": {"wealth": points}}))


def life_cycle(
    problem: Problem, point: Array, settings: Simulation, rng: np.random.Generator
) -> Careers:
    """Profiles, wealth moments and decompositions. Welfare is at the taste nearest the mean."""
    fine = refined(problem, settings["wealth_points"])
    economy, households = fine.economy, fine.households(point)
    profiles, found = fine.evaluate(point)
    shares = design_shares(economy, households, settings["histories"])
    typical = [np.abs(households.tastes - households.taste_shares @ households.tastes).argmin()]
    outcomes, wealth, flows, taste = [], [], [], households.tastes[typical]
    for year in careers(economy, households, found.policy, settings["histories"], rng):
        outcomes.append(decomposition.outcome_sources(economy, year, shares))
        wealth.append(decomposition.wealth_moments(economy, year, shares))
        choices = year.consumption[typical], year.leisure[typical]
        flows.append(households.preferences.utility(*choices, taste))
    retired = decomposition.retirement_utility(economy, households, found.policy, year)[typical]
    beta = found.policy.beta
    welfare = decomposition.welfare_sources(economy, beta, flows, retired, shares[typical])
    by_age = {name: [age[name] for age in outcomes] for name in outcomes[0]}
    overall = {name: decomposition.overall(ages, economy.alive) for name, ages in by_age.items()}
    return {
        "estimates": estimator.reported(fine.named(point)) | {"beta": beta},
        "ages": fine.moments["ages"],
        "profiles": profiles | {name: [age[name] for age in wealth] for name in wealth[0]},
        "by_age": by_age | {"utility": welfare},
        "overall": overall | {"utility": decomposition.overall(welfare[:1], economy.alive)},
        "histories": settings["histories"],
    }


def simulated_profiles(
    problem: Problem, point: Array, policy: Policy, histories: int, rng: np.random.Generator
) -> dict[str, Array]:
    """The profiles of `Problem.evaluate`, from simulated careers instead of the distribution."""
    economy, households = problem.economy, problem.households(point)
    shares = design_shares(economy, households, histories)
    years = careers(economy, households, policy, histories, rng)
    found = [decomposition.covariances(economy, year, shares) for year in years]
    matrices, mass, hours = map(np.array, zip(*found, strict=True))
    alive = economy.alive[: len(mass)]
    return named_moments(matrices, alive @ hours / (alive @ mass))


def known_problem(model: Model, estimation: Estimation, truth: Experiment) -> tuple[Problem, Array]:
    """A problem that needs no survey, and its true point. Wages peak after 30 years' work."""
    ages = model["working_years"]
    given = truth["process"]
    process: Process = {
        "rho": given["rho"],
        "var_eta": given["var_eta"],
        "var_alpha": given["var_alpha"],
        "var_epsilon": np.full(ages, float(given["var_epsilon"])),
        "profile": -0.6 * (np.arange(ages) / 30 - 1) ** 2,
    }
    matched = np.arange(min(estimation["levels"], ages))
    moments: Matched = {"ages": dict.fromkeys(MATCHED, matched)}
    problem = Problem(model, estimation, process, truth["levels"], moments)
    return problem, np.array([truth["parameters"][name] for name in problem.names])


def with_simulated_moments(
    problem: Problem, truth: Array, settings: Simulation, seed: int
) -> Problem:
    """The problem of matching the mean moments of independent batches of simulated careers."""
    fine, ages = refined(problem, settings["wealth_points"]), problem.moments["ages"]
    policy, count = fine.evaluate(truth)[1].policy, settings["batches"]
    streams = (stream(seed, "kaplan", "recovery", batch) for batch in range(count))
    size = max(settings["histories"] // count, 10)
    draws = np.array(
        [stacked(simulated_profiles(fine, truth, policy, size, rng), ages) for rng in streams]
    )
    covariance = np.cov(draws, rowvar=False) / count
    return replace(
        problem, moments={"ages": ages, "values": draws.mean(axis=0), "covariance": covariance}
    )


def recover(
    problem: Problem,
    truth: Array,
    settings: Simulation,
    counts: Counts,
    seed: int,
    store: Checkpoints,
) -> Recovery:
    """Run the whole estimator, from its usual starts, on moments simulated at `truth`."""
    posed = with_simulated_moments(problem, truth, settings, seed)
    start = estimator.prepare(posed, seed, "recovery", store)
    chains = [
        estimator.sample(
            posed,
            start,
            counts,
            seed,
            "recovery",
            chain,
            Checkpoints(store.folder and store.folder / f"chain {chain}"),
        )
        for chain in range(counts["chains"])
    ]
    true = estimator.reported(problem.named(truth))
    true["beta"] = problem.evaluate(truth)[1].policy.beta
    return {**estimator.summarise(posed, start, chains), "true": true}
