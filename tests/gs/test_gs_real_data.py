"""Our readings of the paper against its printed numbers, on the real surveys."""

import os
from pathlib import Path

import numpy as np
import pytest

from incomerisk.gs.data.ce import pooled, select_ce
from incomerisk.gs.data.demand import impute_as_printed
from incomerisk.gs.data.panel import build_panel
from incomerisk.gs.data.psid import household_years, select_psid
from incomerisk.gs.estimation.model_outputs import model_outputs
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.model.parameters import Environment, Grid
from incomerisk.surveys.ce import read_ce, whole_years
from incomerisk.surveys.psid import read_psid
from support.gs_model import CONFIG
from support.gs_published import PRINTED

SURVEYS = Path(os.environ.get("INCOMERISK_DATA", "")) / "surveys"
SETTINGS = CONFIG["data"]
pytestmark = pytest.mark.skipif(
    "INCOMERISK_DATA" not in os.environ, reason="INCOMERISK_DATA does not name the real surveys"
)


@pytest.fixture(scope="module")
def ce():
    return pooled(select_ce(whole_years(read_ce(SURVEYS / "ce", "extract")), SETTINGS["ce"]))


@pytest.fixture(scope="module")
def psid():
    return household_years(select_psid(*read_psid(SURVEYS / "psid"), SETTINGS["psid"]))


def test_the_printed_equation_fits_every_year_of_the_ce(ce):
    """A misread unit would make the error drift by 0.1 or more. The draft's fit is 1.036, 0.67."""
    actual, imputed = np.log(ce["consumption"]), impute_as_printed(ce)
    by_year = (imputed - actual).groupby(ce["year"]).mean()
    assert (by_year[range(1980, 1993)].abs() < 0.06).all()
    assert np.polyfit(actual, imputed, 1)[0] == pytest.approx(1.036, abs=0.05)
    assert np.corrcoef(actual, imputed)[0, 1] ** 2 == pytest.approx(0.67, abs=0.05)


def test_the_sample_has_about_the_printed_size(psid):
    """Counting years with income at any age would give 30% more households."""
    households, observations = psid["id"].nunique(), psid["food"][psid["age"] <= 55].count()
    assert households == pytest.approx(2235, rel=0.08)
    assert observations / households == pytest.approx(26411 / 2235, abs=0.3)


def test_the_papers_numerics_give_the_printed_wealth_and_accurate_ones_less(psid, ce):
    sample = Sample.from_long(build_panel(psid, ce, [], SETTINGS, 0)[0])
    samples, rng = {"ours": sample, "age_dummies": sample}, np.random.default_rng(0)
    gaps = model_outputs(PRINTED, samples, Environment(), Grid(), 10_000, rng)["gaps"]
    theirs, ours = (gaps["our_reading"][key] for key in ("wealth_bilinear_equal", "wealth_cubic"))
    assert abs(np.mean(theirs)) < 0.1 and np.std(theirs) < 0.055
    assert np.mean(ours) < -0.2 and np.std(ours) > 0.07
