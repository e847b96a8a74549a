"""The model at the published parameters, against the outputs printed under them."""

import numpy as np
import pandas as pd
import pytest

from incomerisk.gs.estimation.gaps import cells
from incomerisk.gs.estimation.model_outputs import median_at_ages, model_outputs
from incomerisk.gs.estimation.wealth_ages import wealth_cells
from incomerisk.gs.exhibits.model_outputs import model_outputs_table
from incomerisk.gs.model.parameters import Environment, Grid
from support.gs_model import FOLDER, patchy_sample
from support.gs_published import PRINTED


def test_ages_count_in_proportion_to_their_observations():
    ratios = np.repeat([[0.0], [1.0], [2.0], [9.0]], 40, axis=1)
    assert median_at_ages(ratios, np.array([1, 1, 1, 0])) == 1
    assert median_at_ages(ratios, np.array([30, 10, 10, 0])) == 0


def test_equal_ages_follow_whole_lives_up_to_the_last_age_seen():
    income = cells(np.array([[0, 0, 1, 0], [0, 1, 1, 0], [1, 1, 0, 0]], bool))
    assert wealth_cells(income, Environment()) is income
    equal = wealth_cells(income, Environment(wealth_ages="equal"))
    assert equal.per_year.tolist() == [2, 2, 2] and set(equal.household) == {0, 1}
    with pytest.raises(ValueError, match="'observed' or 'equal'"):
        Environment(wealth_ages="all")


def test_each_row_has_its_own_columns_settings_and_published_values():
    sample, rng = patchy_sample(300), np.random.default_rng(0)
    samples, coarse = {"ours": sample, "age_dummies": sample}, Grid(alpha=2, beta=4, z=4)
    result = model_outputs(PRINTED, samples, Environment(), coarse, 400, rng)
    ours = model_outputs_table(result).cells.set_index(["row", "column"])["value"]
    path = FOLDER / "published" / "gs_table_model_outputs.csv"
    published = pd.read_csv(path, index_col=["row", "column"])["published"]
    assert len(published) == 14 * 4 + 9 * 2 and np.isfinite(ours[published.index]).all()
    for (row, column), value in published.items():
        assert value == PRINTED[row]["wealth_to_income" if "wealth" in column else column]
        if column.startswith("limit") and row != "up_to_65":
            assert ours[row, column] == pytest.approx(value, abs=0.035)
    assert ours["no_borrowing", "max_constrained_age"] == 25
    wealth = ours.xs("wealth_cubic", level="column")
    assert wealth["age_dummies"] == wealth["our_reading"]
    assert wealth["start_of_year"] + 0.03 < wealth["our_reading"] < wealth["draft_pension"] - 0.03
