"""Searches that use published values. They are checks and diagnostics, and enter no estimate."""

from collections.abc import Sequence
from functools import partial

from incomerisk.abe.estimation.distribution import describer
from incomerisk.abe.estimation.objective import Problem, Values
from incomerisk.abe.estimation.search import BY_OBJECTIVE, data_start, polish
from incomerisk.abe.model.parameters import Specification, specify
from incomerisk.abe.records import Estimate, HeldSearch, Minimum
from incomerisk.abe.settings import Settings
from incomerisk.errors import InputError
from incomerisk.randomness import stream


def search_from(start: Values, problem: Problem, model: Specification, seed: int) -> Minimum:
    """The lowest minimum reached from `start`, polished as an estimate is."""
    first = problem.minimise(model, {**data_start(problem.target.values), **start})
    fit = min(polish(problem, model, first, partial(stream, seed, "abe")), key=BY_OBJECTIVE)
    describe = describer(problem.target.panel, problem.settings, seed)
    return Minimum(objective=fit.objective, population=describe({**model.fixed, **fit.values}))


def hurried(settings: Settings) -> Settings:
    """With a quarter of the shakes: the cost of holding a value need not be known to a tenth."""
    estimation = settings["estimation"].copy()
    estimation["shakes"] //= 4
    return {**settings, "estimation": estimation}


def search_holding(
    names: Sequence[str], published: Values, problem: Problem, estimated: Estimate, seed: int
) -> HeldSearch:
    """The search from the estimate, with the parameters `names` held at their published values."""
    if lacking := [name for name in names if name not in published]:
        raise InputError(f"config abe.held_at_published: Table A.1 has no {', '.join(lacking)}")
    parameters = estimated["settings"]["parameters"]
    model = specify(parameters["free"], parameters["fixed"] | {n: published[n] for n in names})
    return HeldSearch(
        held=list(names), minimum=search_from(estimated["fit"]["values"], problem, model, seed)
    )
