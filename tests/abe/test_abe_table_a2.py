"""Table A.2's statistics are not fitted, so its two columns test our reading of the paper."""

import os
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from incomerisk.abe.data.sample import PAPER_WAVES, build_sample, real_rates
from incomerisk.abe.estimation.simulator import Simulator
from incomerisk.abe.estimation.target import load_panel, regressions_of
from incomerisk.abe.exhibits.fit import printed_scale
from incomerisk.abe.model.households import vector
from incomerisk.abe.model.panel import Panel
from incomerisk.abe.model.simulation import draw
from incomerisk.abe.model.statistics import STATISTICS
from incomerisk.randomness import stream
from incomerisk.surveys.psid import read_psid
from support.abe import ROOT, settings

LIMIT = 30  # for the sum of 14 squared z-scores
PRINTED = pd.read_csv(ROOT / "config/published/abe_table_a2.csv").query("row != 'test'")
A1 = pd.read_csv(ROOT / "config/published/abe_table_a1.csv").set_index("row")["published"]
LAST_YEAR = {"statistics": {"c7_residual": "last_year"}}


def distance(statistics, column):
    printed = PRINTED[PRINTED["column"] == column]
    assert len(printed) == 14
    assert printed["not_comparable"].isna().all()
    ours = [printed_scale(row) * statistics[STATISTICS.index(row)] for row in printed["row"]]
    z = (ours - printed["published"].to_numpy()) / printed["published_se"].to_numpy()
    return z @ z


def at_published(panel, chosen):
    draws = draw(stream(1, "table a2"), 40, len(panel.rate), panel.size, burn_in=5)
    simulator = Simulator(regressions_of(panel, chosen["statistics"]), panel.rate, draws)
    return simulator.statistics(vector(A1.to_dict()))


def papers_calendar():
    """Cohorts seen in every wave of 1968-2009 at ages 30-59, if that gives 15 reports of food."""
    born = np.repeat(np.arange(1920, 1966), 15)
    year = born + np.arange(30, 60)[:, None]
    wave = np.isin(year, PAPER_WAVES)
    food = wave & ~np.isin(year, [1968, 1973, 1988, 1989])
    rate = real_rates().reindex(year.ravel(), fill_value=0.0).to_numpy().reshape(year.shape)
    panel = Panel(np.where(wave, 0.0, np.nan), np.where(food, 0.0, np.nan), rate, born, 30)
    return panel.take(food.sum(0) >= 15)


def test_the_published_parameters_give_the_simulated_column():
    panel = papers_calendar()
    assert distance(at_published(panel, settings()), "sim") < LIMIT
    assert distance(at_published(panel, settings(**LAST_YEAR)), "sim") > 100


@pytest.mark.skipif(
    "INCOMERISK_DATA" not in os.environ, reason="INCOMERISK_DATA does not name the real surveys"
)
def test_the_psid_gives_both_columns_and_the_other_readings_do_not():
    heads = read_psid(Path(os.environ["INCOMERISK_DATA"]) / "surveys" / "psid")[0]

    def distances(**changes):
        chosen = settings(**changes)
        panel, _ = load_panel(*build_sample(heads, chosen["sample"]), chosen["statistics"])
        data = regressions_of(panel, chosen["statistics"]).statistics()
        return np.array([distance(data, "data"), distance(at_published(panel, chosen), "sim")])

    assert (distances() < LIMIT).all()
    assert (distances(**LAST_YEAR) > 80).all()
    assert distances(sample={"income_dated": "year_before"})[0] > LIMIT
