"""The search of Section 5.1: from specific to general, then back.

Forward, each step takes the worst-fitting statistic and tries, among the parameters that promise
a significant fall in the objective, the one that promises to close most of that statistic's gap;
if that fails, it tries the others in the order of the fall they promise.
Backward, each step drops the parameter whose loss raises the objective least. Every move is
decided by the quasi-likelihood ratio of two complete estimations.
"""

from functools import partial

import numpy as np

from incomerisk.abe.estimation.diagnostics import linearise
from incomerisk.abe.estimation.objective import Fit, Problem, Values
from incomerisk.abe.estimation.search import data_start, unit_of
from incomerisk.abe.model import parameters as p
from incomerisk.abe.model.parameters import Specification, specify
from incomerisk.abe.model.statistics import STATISTICS
from incomerisk.abe.records import Move, SearchPath
from incomerisk.abe.settings import SearchRules
from incomerisk.checkpoints import Checkpoints
from incomerisk.logs import progress


def candidates(specification: Specification) -> list[str]:
    """Absent loadings. A factor must move its own parameter before another can load on it."""
    present = {*specification.free, *specification.fixed}
    return [
        name
        for name in p.LOADINGS
        if name not in present
        and (name in p.DISPERSIONS or p.DISPERSIONS[p.indices_of(name)[1]] in present)
    ]


def removable(specification: Specification) -> list[str]:
    """Free loadings, but for a factor's own while others load on it."""
    present = {*specification.free, *specification.fixed} & set(p.LOADINGS)
    shared = {p.DISPERSIONS[p.indices_of(name)[1]] for name in present - set(p.DISPERSIONS)}
    return [name for name in specification.free if name in present - shared]


def entry_value(name: str) -> float:
    """Where a parameter is first tried: mild dispersion, or a small loading."""
    if name in p.DISPERSIONS:
        return float(np.log(0.4 * p.UNITS[p.indices_of(name)[0]]))
    return 0.125 * unit_of(name)


def promising(
    problem: Problem, specification: Specification, fit: Fit, critical: float
) -> tuple[str, list[str]]:
    """The worst-fitting statistic, and the candidates in the order in which to try them.

    A candidate's promise comes from a linear step along its secant, with the free parameters
    adjusting. A secant serves where a derivative cannot: dispersion has none at zero.
    """
    at, fitted = linearise(problem, specification, fit), problem.target.fitted
    values, gap, root = {**specification.fixed, **fit.values}, at.gap[fitted], problem.whitener
    t_values = np.abs(gap) / np.sqrt(problem.gap_covariance.diagonal()[fitted])
    worst = int(t_values.argmax())
    slopes = at.slopes[fitted]
    adjustment = slopes @ np.linalg.pinv(root @ slopes) @ root
    gains, closed = {}, {}
    for name in candidates(specification):
        secant = problem.gap(values | {name: entry_value(name)}, held_back=False)[fitted] - gap
        secant -= adjustment @ secant
        curvature = np.sum((root @ secant) ** 2) + 1e-30
        step = -(root @ secant) @ (root @ gap) / curvature
        step = max(step, 0.0) if name in p.DISPERSIONS else step
        gains[name] = step**2 * curvature
        closed[name] = abs(gap[worst]) - abs(gap[worst] + step * secant[worst])
    first = max((n for n in gains if gains[n] > critical), key=closed.__getitem__, default=None)
    names = sorted(gains, key=lambda name: (name != first, -gains[name]))
    return np.array(STATISTICS)[fitted][worst], names


def add_one(problem: Problem, model: Specification, fit: Fit, rules: SearchRules) -> Move | None:
    worst, names = promising(problem, model, fit, rules["critical_value"])
    for name in names[: rules["tries"]]:
        larger = problem.minimise(model.freeing(name), fit.values | {name: entry_value(name)})
        if fit.objective - larger.objective > rules["critical_value"]:
            return {"move": "add", "parameter": name, "worst": str(worst), "fit": larger.record}
    return None


def drop_one(problem: Problem, model: Specification, fit: Fit, rules: SearchRules) -> Move | None:
    errors = linearise(problem, model, fit).errors

    def t_value(name: str) -> float:
        """For ψ_kk, that of exp(ψ_kk). Zero for a parameter with no standard error."""
        size = 1.0 if name in p.DISPERSIONS else abs(fit.values[name])
        return size / errors.get(name, np.inf)

    names = sorted(removable(model), key=t_value)[: rules["tries"]]
    smaller = {name: problem.minimise(model.without(name), fit.values) for name in names}
    name = min(smaller, key=lambda name: smaller[name].objective, default=None)
    if name is None or smaller[name].objective - fit.objective > rules["critical_value"]:
        return None
    return {"move": "drop", "parameter": name, "worst": None, "fit": smaller[name].record}


def search_specification(
    problem: Problem, fixed: Values, rules: SearchRules, store: Checkpoints
) -> SearchPath:
    """The path, a record per model, and whether it ended for want of a move or of steps."""
    first = specify(rules["start"], fixed)
    begin = data_start(problem.target.values)
    fit = store.recall("start", lambda: problem.minimise(first, begin).record)
    path: list[Move] = [{"move": "start", "parameter": None, "worst": None, "fit": fit}]
    complete = True
    for move in (add_one, drop_one):
        for number in progress(range(rules["max_steps"]), f"abe specification, {move.__name__}"):
            current = Fit(**path[-1]["fit"])
            take = partial(move, problem, specify(current.values, fixed), current, rules)
            step = store.recall(f"{move.__name__}_{number}", take)
            if step is None:
                break
            path.append(step)
        else:
            complete = False
    return {"path": path, "complete": complete, "fitted": int(problem.target.fitted.sum())}
