from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from linearmodels.system import SUR

from incomerisk.errors import InputError
from incomerisk.gs.estimation.cross_products import COLUMNS
from incomerisk.gs.estimation.fill_in import fill_household, fill_in_rule
from incomerisk.gs.estimation.gaps import cells
from incomerisk.gs.estimation.objective import Objective, data_cross_products
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.estimation.specification import Specification
from incomerisk.samples.panel import Panel
from support.gs_model import TRUTH, patchy_sample

MEAN = Specification(fill_in="mean", panels=2)


@pytest.fixture(scope="module")
def sample():
    return patchy_sample(2500)


def objective(sample, specification=MEAN):
    return Objective(sample, specification, np.random.default_rng(0))


def rows_by_hand(panel):
    """The regression rows under the mean fill-in, one household and age at a time."""
    y, c, rows = panel.log_income[:, :31], panel.log_consumption[:, :31], []
    usual = np.polyfit(np.nonzero(np.isfinite(y))[1], y[np.isfinite(y)], 1)[0]
    for own_y, own_c in zip(y, c, strict=True):
        seen = np.flatnonzero(np.isfinite(own_y))
        fills = [x[np.isfinite(x)].mean() if np.isfinite(x).any() else 0 for x in (own_y, own_c)]
        ys, cs = (
            np.pad(np.nan_to_num(x, nan=fill), 2, constant_values=fill)
            for x, fill in zip((own_y, own_c), fills, strict=True)
        )
        for t in seen:
            spans = ys[2:-2][: max(t - 2, 0)], ys[2:-2][t + 3 :]
            means = [span.mean() if len(span) else fills[0] for span in spans]
            growth = [
                (own_y[s[-1]] - own_y[s[0]]) / (s[-1] - s[0]) if len(s) > 1 else usual
                for s in (seen[seen < t], seen[seen > t])
            ]
            near = t + 2 + np.array([-1, -2, 1, 2])
            rows.append([t, 1, *ys[near], *means, *growth, own_y[t], *cs[near], own_c[t]])
    return pd.DataFrame(rows, columns=["t", *COLUMNS])


def test_cross_products_equal_those_of_rows_built_by_hand(sample):
    rows, (_, cross) = rows_by_hand(sample.panel), data_cross_products(sample.panel, MEAN)
    for group, part in enumerate([rows[rows.t <= 13], rows[rows.t > 13]]):
        x, both = part.to_numpy()[:, 1:11], part.dropna().to_numpy()[:, 1:]
        np.testing.assert_allclose(cross[0, group, 0, :10, :10], x.T @ x, rtol=2e-6, atol=1e-3)
        np.testing.assert_allclose(cross[0, group, 1], both.T @ both, rtol=2e-6, atol=1e-3)


def test_the_50_parameters_maximise_the_papers_objective_and_residuals_measure_it(sample):
    y, c = sample.panel.log_income, sample.panel.log_consumption
    both = Sample(Panel(sample.panel.periods, y + 0 * c, c + 0 * y)).standardised()
    fitted, rows = objective(both), rows_by_hand(both.panel)
    model = fitted.statistics(TRUTH).auxiliary
    data, simulated = map(fitted.auxiliary.reduced_form, (fitted.data.auxiliary, model))
    assert len(data) == 50
    on = {"y": list(COLUMNS)[:9], "c": [name for name in COLUMNS if name not in ("y", "c")]}
    groups = {"25-38": rows[rows.t <= 13], "39-55": rows[rows.t > 13]}

    young = groups["25-38"]
    system = SUR({v: (young[v], young[on[v]]) for v in on}).fit(iterate=True, tol=1e-10)
    ours = [data[f"25-38/{v}/{name}"] for v in on for name in on[v]]
    np.testing.assert_allclose(ours, system.params, atol=2e-4)

    def log_likelihood(p):
        total = 0
        for ages, part in groups.items():
            errors = np.array(
                [part[v] - part[on[v]] @ [p[f"{ages}/{v}/{k}"] for k in on[v]] for v in on]
            )
            cov = p[f"{ages}/c/covariance"]
            sigma = np.array([[p[f"{ages}/y/variance"], cov], [cov, p[f"{ages}/c/variance"]]])
            total -= len(part) * np.log(np.linalg.det(sigma)) / 2
            total -= np.sum(errors * np.linalg.solve(sigma, errors)) / 2
        return total / len(rows)

    loss = np.sum(fitted.auxiliary.residuals(model, fitted.data.auxiliary) ** 2)
    assert loss == pytest.approx(log_likelihood(data) - log_likelihood(simulated), rel=1e-3)


def test_the_percentile_fill_in_is_close_to_one_by_sorting(sample):
    y = pd.DataFrame(sample.panel.log_income[:, :31]).dropna(how="all")
    ranks = ((y.rank() - 0.5) / y.count()).mean(axis=1)
    by_sorting = np.nanquantile(y, ranks, axis=0, method="hazen")
    seen = y.notna().to_numpy()
    where, values = cells(seen), y.to_numpy()[seen].astype("f4")
    positions, table = fill_in_rule(values, where, True)
    filled = np.zeros((len(y), 82), "f4")
    for h, row in enumerate(filled):
        fill_household(h, values, where, positions[h], table, row)
    np.testing.assert_array_equal(filled[:, 2:33][seen], values)
    assert np.abs(filled[:, 2:33] - by_sorting)[~seen].mean() < 0.006


def test_the_smooth_median_is_the_median(sample):
    fitted = objective(sample)
    ours, panels = fitted.statistics(TRUTH).wealth_to_income, fitted.panels
    where, (income, _, wealth) = panels.pattern.income, panels.lives
    ratios = wealth / (income + (1 / 0.95 - 1) * np.maximum(wealth, 0))
    observed = [ratios[where.year, 2 * where.household + copy] for copy in range(2)]
    assert ours == pytest.approx(np.median(observed), abs=0.002)


def test_simulated_panels_go_through_the_same_statistics_as_data(sample):
    spec = Specification(panels=1)
    fitted = objective(sample, spec)
    model, pattern = fitted.statistics(TRUTH), fitted.panels.pattern
    arrays = np.full((2, *sample.panel.log_income.shape), np.nan)
    for array, where, values in zip(arrays, pattern[:2], fitted.panels.measured, strict=True):
        array[where.household, where.year] = values[0]
    _, cross = data_cross_products(Panel(sample.panel.periods, *arrays), spec)
    np.testing.assert_array_equal(fitted.auxiliary.fit(cross), model.auxiliary)


def test_keeping_the_last_solution_changes_no_value(sample):
    used, noisier = objective(sample), replace(TRUTH, sigma_y=0.3, mu_c=0.2, sigma_c0=0.1)
    for earlier in (replace(TRUTH, delta=0.9), TRUTH):
        used.statistics(earlier)
    fresh = objective(sample).statistics(noisier)
    np.testing.assert_array_equal(used.statistics(noisier).auxiliary, fresh.auxiliary)
    assert used.statistics(noisier).wealth_to_income == fresh.wealth_to_income


def test_weak_regressors_are_dropped_on_request(sample):
    assert len(objective(sample, replace(MEAN, smallest_t=2)).data.auxiliary) < 50
    assert len(objective(sample, replace(MEAN, age_splits=(34, 44))).data.auxiliary) == 75


def test_too_few_observations_are_refused_by_age_group():
    with pytest.raises(InputError, match=r"ages 25-38 have \d+ observations of income"):
        objective(patchy_sample(6))
