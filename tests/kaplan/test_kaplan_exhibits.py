"""What the exhibits say of the files behind them."""

import pandas as pd
import pytest

from incomerisk.kaplan.data.samples import _ce_note, _psid_note
from incomerisk.kaplan.exhibits.selection import selection, years_present
from incomerisk.kaplan.exhibits.wording import parameter_values


def sample(note, **dropped):
    steps = [{"row": row, "label": row, "dropped": n, "remain": 9} for row, n in dropped.items()]
    return {"steps": steps, "note": note, "wealth_observations": 5, "years_present": [0, 4]}


@pytest.mark.parametrize(
    ("first", "why"), [(1968, ""), (1970, "the files lack the waves 1968-1969")]
)
def test_counts_compare_only_if_the_files_have_the_papers_years(first, why):
    men = pd.DataFrame({"id": 1, "wave": range(first, 1998), "wealth": 1.0})
    psid = sample(_psid_note(men, men, False), initial=None, heads=3, top_coded=1)
    ce = sample(_ce_note(pd.DataFrame({"year": range(1980, 1998)}), "interview"), minimum_wage=1)
    reasons = selection(psid, ce).not_comparable
    assert reasons["psid_top_coded,*"] == years_present(psid).not_comparable["*"] == why
    assert "ce_minimum_wage,dropped" in reasons and "ce_minimum_wage,*" not in reasons
    assert (
        "extract" in selection(psid, ce | {"salary_caps": []}).not_comparable["ce_minimum_wage,*"]
    )


def test_a_tiny_parameter_is_written_as_a_power_of_ten():
    assert parameter_values({"gamma": 3.9, "mean_taste": 9.44e-8}) == "γ = 3.9, E(φ) = 9.44 × 10⁻⁸"
