"""Minimum-distance estimates of the partial-insurance model (Appendix D)."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import TypedDict, Unpack

import numpy as np

from incomerisk.bpp.data.growth import Growth
from incomerisk.bpp.data.own_panel import MIN_PAIR
from incomerisk.bpp.model.departures import as_programmed
from incomerisk.bpp.model.process import Model, build_model
from incomerisk.bpp.records import Summary
from incomerisk.bpp.settings import Method
from incomerisk.inference import minimum_distance as md
from incomerisk.inference.autocovariances import (
    SecondMoments,
    second_moment_variances,
    second_moments,
)
from incomerisk.inference.fit_test import bootstrap_fit_test
from incomerisk.randomness import stream

MIN_YEARS = 3  # of income growth: a variance and two autocovariances give σ²_ζ, σ²_ε and θ


class Estimator(TypedDict, total=False):
    """The settings that decide a fit, as the keyword arguments of `estimate` and `summarise`."""

    weights: str
    departures: Collection[str]
    break_year: int | None
    time_aggregation: bool
    moving_average: bool


def estimator_of(specification: Method) -> Estimator:
    """Unless `moving_average` is set, θ is estimated in yearly time and zero with aggregation."""
    aggregated = specification.get("time_aggregation", False)
    moving_average = specification.get("moving_average")
    return Estimator(
        weights=specification["weights"],
        departures=specification["departures"],
        break_year=specification["break_year"],
        time_aggregation=aggregated,
        moving_average=not aggregated if moving_average is None else moving_average,
    )


@dataclass(frozen=True)
class Estimate:
    """A fit, with its parameters' names and the moments that it was fitted to."""

    names: list[str]
    fit: md.Fit
    moments: SecondMoments

    def __getitem__(self, name: str) -> tuple[float, float]:
        """A parameter's value and standard error."""
        at = self.names.index(name)
        return float(self.fit.parameters[at]), float(self.fit.standard_errors[at])


def estimate(
    growth: Growth,
    weights: str = "diagonal",
    departures: Collection[str] = (),
    break_year: int | None = None,
    time_aggregation: bool = False,
    moving_average: bool = True,
) -> Estimate:
    """Fit the model to every second moment of `growth`, or raise `EstimationFailure`."""
    model = _model_of(growth, break_year, time_aggregation, moving_average)
    moments = second_moments(growth.stacked, min_count=MIN_PAIR)
    data = moments.pairs, moments.values, moments.covariance
    return Estimate(model.names, _fit(model, growth, weights, departures, data), moments)


def point_estimates(growth: Growth, estimator: Estimator) -> dict[str, float]:
    """The parameters of `estimate`, without the cost of the moments' whole covariance."""
    if estimator["weights"] == "optimal":
        found = estimate(growth, **estimator)
        return dict(zip(found.names, found.fit.parameters, strict=True))
    form = estimator["break_year"], estimator["time_aggregation"], estimator["moving_average"]
    model, data = _model_of(growth, *form), second_moment_variances(growth.stacked, MIN_PAIR)
    fit = _fit(model, growth, estimator["weights"], estimator["departures"], data)
    return dict(zip(model.names, fit.parameters, strict=True))


def _model_of(growth: Growth, break_year: int | None, aggregated: bool, theta: bool) -> Model:
    has_consumption, has_income = np.split((~np.isnan(growth.stacked)).any(axis=0), 2)
    if has_income.sum() < MIN_YEARS or not has_consumption.any():
        raise md.NotIdentified(
            "too small to identify the model: enough households have income growth from one year "
            f"to the next in {has_income.sum()} years ({MIN_YEARS} are needed), and consumption "
            f"growth in {has_consumption.sum()}"
        )
    return build_model(growth.years, has_consumption, has_income, break_year, aggregated, theta)


def _fit(
    model: Model,
    growth: Growth,
    weights: str,
    departures: Collection[str],
    data: Sequence[np.ndarray],
) -> md.Fit:
    pairs, values, covariance = data
    pairs, filled = as_programmed(pairs, len(growth.years), departures)
    return md.fit(
        lambda p: filled * model.moments(p, pairs),
        values,
        covariance,
        start_of(model, growth.income, growth.consumption),
        weights,
        jacobian=lambda p: filled[:, None] * model.jacobian(p, pairs),
        names=model.names,
    )


def start_of(model: Model, income: np.ndarray, consumption: np.ndarray) -> np.ndarray:
    """Permanent income with white-noise transitory shocks, each shock an equal part of the data."""
    y, c = (np.nanmean(x**2) / 3 if x.size else 0.0 for x in (income, consumption))
    starts = {"phi": 1.0, "psi": 0.0, "theta": 0.0, "var_zeta": y, "var_epsilon": y}
    return model.at(starts | {"var_xi": c, "var_u": c})


def summarise(
    growth: Growth, *, test_break: int | None = None, seed: int = 0, **estimator: Unpack[Estimator]
) -> Summary:
    """One column of a table: `estimates` and `statistics`, or else the `failure`.

    With `test_break`, a second fit tests whether φ and ψ change in that year.
    """
    try:
        found = estimate(growth, **estimator)
    except md.EstimationFailure as failure:
        return {"failure": str(failure)}

    def broken(year: int) -> Estimate:
        return estimate(growth, **(estimator | {"break_year": year}))

    years = [int(growth.years[0]), int(growth.years[-1])]
    return {"years": years, **with_tests(found, growth.households, broken, test_break, seed)}


def with_tests(
    found: Estimate,
    households: int,
    broken: Callable[[int], Estimate],
    test_break: int | None,
    seed: int,
) -> Summary:
    """A fit's estimates and tests. `broken` fits again with a break, if `found` has none."""
    statistics: dict[str, float] = {"households": households}
    statistics |= {"moments": len(found.moments.values), "parameters": len(found.names)}
    test = bootstrap_fit_test(found.fit, found.moments, stream(seed, "bpp", "test of fit"))
    statistics |= {"chi_squared": test.statistic, "p_fit": test.p_value}
    untested: Summary = {}
    if "phi_late" in found.names:
        statistics |= _break_tests(found)
    elif test_break is not None and "phi" in found.names:
        try:
            statistics |= _break_tests(broken(test_break))
        except md.EstimationFailure as failure:
            untested = {"break_failure": str(failure)}
    return {
        "estimates": {name: found[name] for name in found.names},
        "statistics": {name: value for name, value in statistics.items() if np.isfinite(value)},
        **untested,
    }


def _break_tests(found: Estimate) -> dict[str, float]:
    values, covariance, tests = found.fit.parameters, found.fit.covariance, {}
    for name in ("phi", "psi"):
        gap = np.array([[(n == f"{name}_early") - (n == f"{name}_late") for n in found.names]])
        tests[f"p_equal_{name}"] = md.wald_test(gap @ values, gap @ covariance @ gap.T).p_value
    return tests
