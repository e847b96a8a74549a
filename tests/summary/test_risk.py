"""The shares of the variance of lifetime income, where a formula or a simulation gives them."""

import numpy as np
import pytest

from incomerisk.errors import InputError
from incomerisk.gs.model.parameters import Environment
from incomerisk.summary.models import alan_browning_ejrnaes as abe
from incomerisk.summary.models import guvenen_smith as gs
from incomerisk.summary.models import kaplan
from incomerisk.summary.risk import logit_interval, percentile_interval, span

AGES = [30, 59]
GS = {"sigma_alpha": 0.3, "sigma_beta": 2.0, "corr_alpha_beta": -0.2, "rho": 0.8}
GS |= {"sigma_eta": 0.2, "sigma_epsilon": 0.1, "lambda": 0.6}


def of_ar1(rho, variance, first, last):
    """The variance of the mean over years `first` to `last` of an AR(1) that starts in year 1."""
    weights = [
        sum(rho ** (t - s) for t in range(max(s, first), last + 1)) for s in range(1, last + 1)
    ]
    return variance * np.sum(np.square(weights)) / (last - first + 1) ** 2


def test_gs_shares_are_those_of_the_process_as_the_paper_writes_it():
    slope = 0.02 * 20.5  # age 30 is year 6
    learnt = (0.6 * slope) ** 2
    known = 0.3**2 + slope**2 - 2 * 0.2 * 0.3 * slope - learnt
    shocks = of_ar1(0.8, 0.2**2, 6, 35) + 0.1**2 / 30
    found = gs.risk(GS, Environment(), [], AGES, 20)
    assert found["variance"] == pytest.approx(known + learnt + shocks)
    in_levels = [share * found["variance"] for share in found["shares"].values()]
    assert in_levels == pytest.approx([known, learnt, shocks])


def test_a_reading_has_its_own_share_and_fits_only_if_it_misses_no_variance():
    def reading(*misses):
        values = GS | {"sigma_beta": 0.0, "rho": 0.0, "sigma_epsilon": 0.0}
        fits = {str(n): {"misses": missed} for n, missed in enumerate(misses)}
        return gs.reading({"parameters": values, "variances": fits}, Environment(), AGES)

    assert reading()["known_at_entry"] == pytest.approx(0.3**2 / (0.3**2 + 0.2**2 / 30))
    assert reading(False, False)["fits"] and not reading(False, True)["fits"]


def test_gs_interval_takes_only_enough_draws_and_only_those_of_this_estimate():
    draws = [{"truth": GS, "estimates": {"lambda": x}} for x in np.linspace(0, 0.8, 41)]
    draws += [{"failure": "no convergence"}, {"truth": {}, "estimates": {"sigma_alpha": 9.0}}]
    ends = [gs.risk(GS | {"lambda": x}, Environment(), [], AGES, 20) for x in (0.78, 0.02)]
    found = gs.risk(GS, Environment(), draws, AGES, 41)
    assert found["interval"] == pytest.approx([end["shares"]["known_at_entry"] for end in ends])
    assert gs.risk(GS, Environment(), draws, AGES, 42)["interval"] is None


def abe_estimate(rivals=()):
    """ρ = 0.5, θ = 0 and ν = 0.4 for everyone, and μ has the s.d. 0.2, known to 10%."""
    values = {"phi_5": np.log(0.4), "psi_1_1": np.log(0.2), "phi_9": 0.0}
    minima = [
        {"objective": 50 + gap, "values": values | {"psi_1_1": np.log(sd)}} for gap, sd in rivals
    ]
    return {
        "sample": {"ages": AGES},
        "settings": {"parameters": {"fixed": {}}, "estimation": {"burn_in": 5}},
        "fit": {"values": values, "objective": 50},
        "minima": [{"objective": 50, "values": values}, *minima],
        "covariance": {"psi_1_1": {"psi_1_1": 0.1**2}},
    }


def test_abe_knows_the_level_and_the_interval_is_twice_its_error_in_log_odds():
    found = abe.risk(abe_estimate(), AGES, 50_000, np.random.default_rng(0))
    odds = 0.2**2 / of_ar1(0.5, 0.4**2, 5, 34)  # the first shock after entry is at age 26
    assert found["shares"]["known_at_entry"] == pytest.approx(odds / (1 + odds), abs=0.01)
    ends = odds * np.exp(np.array([-1.96, 1.96]) * 2 * 0.1)
    assert found["interval"] == pytest.approx(ends / (1 + ends), abs=0.015)


def test_abe_interval_holds_a_rival_minimum_but_not_one_that_fits_worse():
    found = abe.risk(abe_estimate([(1, 0.6), (10, 0.01)]), AGES, 5000, np.random.default_rng(0))
    odds = 0.6**2 / of_ar1(0.5, 0.4**2, 5, 34)
    assert found["rivals"] == pytest.approx([odds / (1 + odds)], abs=0.01)
    assert found["interval"][1] == found["rivals"][0] and found["interval"][0] > 0.5


def test_kaplan_knows_the_fixed_effect_alone():
    process = {"rho": 0.95, "var_eta": 0.02, "var_alpha": 0.06}
    total, known = kaplan.variances(process, [0.5] * 8 + [0.09], span(AGES, 22, 38))
    assert known == 0.06
    assert total == pytest.approx(0.06 + of_ar1(0.95, 0.02, 9, 38) + 0.09 / 30)


def test_intervals_stay_inside_the_range_of_a_share():
    low, high = logit_interval(0.95, 0.2)
    assert 0 < low < 0.95 < high < 1
    assert logit_interval(0.5, 0.01) == pytest.approx((0.4804, 0.5196), abs=1e-4)
    assert percentile_interval(np.linspace(0, 1, 201), 20) == pytest.approx((0.025, 0.975))


def test_ages_that_no_model_covers_are_refused():
    with pytest.raises(InputError, match=r"summary\.ages"):
        span([60, 59], 25, 41)
