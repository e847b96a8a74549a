"""Each setting of the model and of the samples changes what it should."""

import numpy as np
import pandas as pd
import pytest

from incomerisk.kaplan.data import samples
from incomerisk.kaplan.estimation import wage_process
from incomerisk.kaplan.estimation.criterion import survey_moments
from incomerisk.kaplan.estimation.problem import data_levels
from incomerisk.kaplan.model.economy import wage_rate
from support.kaplan import (
    KEPT,
    MOMENTS,
    SETTINGS,
    SMALL_GRID,
    WORKER,
    careers,
    problem_at,
    surveys_with,
)


def solved(**model):
    problem, point = problem_at(**{"grid": SMALL_GRID} | model)
    profiles, found = problem.evaluate(point, tolerance=1e-6)
    return profiles, found.policy.beta


@pytest.mark.parametrize(
    ("change", "sign"),
    [
        ({"interest_rate": 0.03}, 1),
        ({"labor_tax": 0.27}, -1),
        ({"capital_share": 0.4}, 1),
        ({"working_years": 42}, -1),  # more of the wealthiest years count as those of workers
        ({"life_table": 1990}, 1),
        ({"entry_age": 24, "lifetime": 70}, 1),
    ],
)
def test_beta_makes_up_for_a_weaker_motive_to_save(change, sign):
    assert sign * (solved(**change)[1] - solved()[1]) > 5e-4


def test_the_wage_is_a_unit_that_the_taste_absorbs():
    """Money worth s times as much, and φ times s^(1-γ), is the same economy."""
    firm = {"after_tax_wage": None, "capital_tax": 0.4, "depreciation": 0.1}
    wage = 0.6 * wage_rate(SETTINGS["model"] | firm)
    assert wage == pytest.approx(0.6 * 0.67 * (0.33 / 0.175) ** (0.33 / 0.67))
    taste = {"log_mean_taste": -1.966 - 2.9 * np.log(wage)}
    (ours, beta), (unit, same) = solved(truth={"parameters": taste}, **firm), solved()
    assert beta == pytest.approx(same, abs=1e-5)
    assert ours["var_c"] == pytest.approx(unit["var_c"], abs=1e-5)


def test_the_printed_parameters_give_the_printed_mean_hours():
    assert solved(grid={})[0]["mean_hours"] == pytest.approx([0.45], abs=0.015)


@pytest.mark.parametrize("change", [{"least_hours": 0.25}, {"entry_wealth_span": 1.5}])
def test_fewer_short_hours_or_rich_heirs_narrow_entrants_hours(change):
    assert solved(**change)[0]["var_h"][0] < solved()[0]["var_h"][0] - 1e-3


@pytest.mark.parametrize(
    ("change", "lost"),
    [
        ({"age": [25, 60]}, [0]),
        ({"experience": [3, 37]}, [1]),
        ({"hours": [600, 5096]}, [2]),
        ({"wife_earnings_share": 0.4}, [3]),
        ({"minimum_wage_share": 2.0}, [5]),
        ({"last_year": 1990}, [6]),
    ],
)
def test_a_tighter_criterion_loses_its_man(change, lost):
    more = [{"age": 45, "head_earnings": 8000.0}, {"age": 47, "wave": 1991}]
    heads = pd.DataFrame([WORKER | man for man in [*KEPT, *more]])
    heads["person"] = heads.index
    people = heads.assign(present=True, family_file=True, head=True)
    men = samples.select_psid(heads, people, SETTINGS["sample"] | change)[0]
    assert sorted(set(heads.index) - set(men["id"])) == lost


def test_given_levels_lags_and_counts_are_used():
    given = {"wealth_to_income": 3.0, "young_wealth_to_earnings": 0.9, "mean_hours": 0.4}
    assert data_levels({"levels": dict.fromkeys(given, 1.0)}, SETTINGS["model"] | given) == given
    moments = wage_process.sample_autocovariances(careers(60), MOMENTS | {"lags": 5})
    assert len(moments.values) == 36 + 35 + 34 + 33 + 32
    found = survey_moments(surveys_with([200] * 36), SETTINGS["estimation"] | {"levels": 8}, 38)
    assert len(found["values"]) == 41
    men = pd.DataFrame({"experience": [3, 6], "wealth": [1.0, 5.0], "hours": 0.4})
    men = men.assign(income=1.0, earnings=2.0)
    assert [samples.levels(men, n)["young_wealth_to_earnings"] for n in (5, 7)] == [0.5, 1.5]
