"""The real PSID against printed figures that no estimator fits."""

import os
from pathlib import Path

import pytest

from incomerisk.kaplan.data import profiles, samples
from incomerisk.surveys.psid import read_psid
from support.kaplan import MOMENTS, SETTINGS

pytestmark = pytest.mark.skipif(
    "INCOMERISK_DATA" not in os.environ, reason="INCOMERISK_DATA does not name the real surveys"
)


def test_selection_and_wealth_are_near_the_papers():
    heads, people = read_psid(Path(os.environ["INCOMERISK_DATA"]) / "surveys" / "psid")[:2]
    men, summary = samples.select_psid(heads, people, SETTINGS["sample"])
    dropped = {step["row"]: step["dropped"] for step in summary["steps"]}
    printed = {"single_worker": 19_259, "hours": 611, "minimum_wage": 342, "top_coded": 60}
    assert {row: dropped[row] for row in printed} == pytest.approx(printed, rel=0.15)
    found = profiles.wealth_moments(men, MOMENTS)
    text = {"gini": 0.76, "corr_earnings": 0.39, "gini_change_all": -0.2}
    assert {name: found[f"wealth_{name}"][0] for name in text} == pytest.approx(text, abs=0.03)
