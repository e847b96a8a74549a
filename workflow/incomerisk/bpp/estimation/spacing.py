"""The model on a panel of any spacing: what its years identify, and the fit of that much."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from incomerisk.bpp.data.own_panel import MIN_PAIR, Steps
from incomerisk.bpp.estimation.estimate import Estimate, Estimator, start_of
from incomerisk.bpp.model.process import Model, spaced_model
from incomerisk.bpp.records import Estimates
from incomerisk.inference import minimum_distance as md
from incomerisk.inference.autocovariances import SecondMoments
from incomerisk.inference.sandwich import unidentified

OF_CONSUMPTION = ("phi", "psi", "var_xi", "var_u")
# Identification is judged here. The variances are the same in all years, so that no parameter
# counts as identified merely because they differ.
TYPICAL = {"phi": 0.7, "psi": 0.2, "theta": 0.3}
TYPICAL |= {"var_zeta": 0.02, "var_epsilon": 0.05, "var_xi": 0.01, "var_u": 0.03}


@dataclass(frozen=True)
class Form:
    """The parameters `held` at zero, and whether the variances change over the years."""

    held: tuple[str, ...]
    dated: bool


def richest_form(
    consumption: Steps, income: Steps, pairs: np.ndarray, estimator: Estimator
) -> Form | None:
    """The fullest model that the moments in `pairs` identify, if any.

    The variances' dates are given up first, then θ, then the error in consumption.
    """
    yearly = estimator["moving_average"] and (np.diff(income.spans) == 1).any()
    for others in [(), ("var_u",)] if consumption.spans.size else [OF_CONSUMPTION]:
        for held in [others] * bool(yearly) + [("theta", *others)]:
            for dated in (True, False):
                form = Form(held, dated)
                model = _model(consumption, income, form, estimator | {"break_year": None})
                if not unidentified(model.jacobian(model.at(TYPICAL), pairs)).any():
                    return form
    return None


def _model(consumption: Steps, income: Steps, form: Form, estimator: Estimator) -> Model:
    timing = estimator["break_year"], estimator["time_aggregation"]
    return spaced_model(consumption.spans, income.spans, *timing, form.dated).without(form.held)


def observed_pairs(consumption: Steps, income: Steps) -> np.ndarray:
    """The pairs of growth rates that enough households have."""
    seen = 1.0 * ~np.isnan(np.hstack([consumption.rates, income.rates]))
    return np.argwhere(np.triu(seen.T @ seen >= MIN_PAIR))


def fit_form(
    consumption: Steps, income: Steps, moments: SecondMoments, form: Form, estimator: Estimator
) -> tuple[Estimate, Model]:
    """The minimum-distance fit of a form, or an `EstimationFailure`."""
    model = _model(consumption, income, form, estimator)
    fit = md.fit(
        partial(model.moments, pairs=moments.pairs),
        moments.values,
        moments.covariance,
        start_of(model, income.rates, consumption.rates),
        estimator["weights"],
        jacobian=partial(model.jacobian, pairs=moments.pairs),
        names=model.names,
    )
    return Estimate(model.names, fit, moments), model


def mean_variances(found: Estimate, periods: dict[str, list[int]]) -> Estimates:
    """Each shock's variance, averaged over the years of its dated ones."""
    means = {}
    for shock in dict.fromkeys(name.rpartition("_")[0] for name in periods):
        own = {name: last - first + 1 for name, (first, last) in periods.items() if shock in name}
        weights = np.array([own.get(name, 0) for name in found.names]) / sum(own.values())
        error = np.sqrt(weights @ found.fit.covariance @ weights)
        means[shock] = float(weights @ found.fit.parameters), float(error)
    return means
