"""The study on the real surveys, against the appendix and the authors' intermediate files."""

import os
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from incomerisk.bpp.data.demand import fit_demand
from incomerisk.bpp.data.describe import describe
from incomerisk.bpp.data.growth import Growth
from incomerisk.bpp.data.residuals import residual_growth
from incomerisk.bpp.data.selection import build_samples
from incomerisk.bpp.estimation.columns import estimate_columns
from incomerisk.bpp.estimation.estimate import estimate, summarise
from incomerisk.bpp.model.departures import DEPARTURES
from incomerisk.surveys.ce import read_ce
from incomerisk.surveys.psid import read_psid

DATA = Path(os.environ.get("INCOMERISK_DATA", ""))
pytestmark = pytest.mark.skipif(
    "INCOMERISK_DATA" not in os.environ, reason="INCOMERISK_DATA does not name the real surveys"
)
PUBLISHED = Path(__file__).parents[2] / "config" / "published"
TABLE_A1 = [163871, 146016, 93568, 75007, 51201, 50130, 44393, 42007, 33645, 21190, 17604]
STATA_NAMES = {
    **{"lx": "log_c", "age": "age", "age2": "age_squared", "ncomp": "family_size"},
    **{"dumwh": "white", "cons": "constant", "lp": "log_price_food", "lpfut": "log_price_fuel"},
    **{"lpalc": "log_price_alcohol", "lptra": "log_price_transport"},
    **{f"edd{n}": f"education_{n}" for n in (2, 3)},
    **{f"lxed{n}": f"log_c:education_{n}" for n in (2, 3)},
    **{f"kid{n + 1}": f"children_{n}" for n in (1, 2, 3)},
    **{f"lxkid{n + 1}": f"log_c:children_{n}" for n in (1, 2, 3)},
    **{f"regd{n}": f"region_{n}" for n in (1, 2, 3)},
    **{f"lxy{n}": f"log_c:year_{1979 + n}" for n in range(1, 13)},
    **{f"cohd{n}": f"born_{1960 - 5 * n}" for n in range(1, 8)},
}


@pytest.fixture(scope="module")
def surveys():
    heads, people = read_psid(DATA / "surveys" / "psid")
    return people, heads, read_ce(DATA / "surveys" / "ce")


@pytest.fixture(scope="module")
def samples(surveys, settings):
    return build_samples(*surveys, settings)


def authors_growth(name):
    rows = pd.read_csv(DATA / "checks" / name).set_index(["id", "year"])
    c, y = (rows[rate].where(rows[f"y{rate}"] == 1).unstack() for rate in ("duc", "duy"))
    return Growth(y.columns.to_numpy(), c.to_numpy(), y.to_numpy())


def test_every_count_of_the_selection(samples):
    psid, ce = samples[2]["psid"], samples[2]["ce"]
    assert [step["remain"] for step in psid["steps"][1:]] == TABLE_A1
    assert re.search("1,765 households.* 36 head-years with top-coded", psid["notes"][0])
    assert ce["steps"][-1]["remain"] == 14430


def test_the_printed_means(samples, config):
    means = describe(*samples[:2], config["benchmark"])["means"]["psid"]
    years = [str(year) for year in range(1980, 1993, 3)]
    assert [round(means[t]["age"], 2) for t in years] == [42.94, 43.43, 43.86, 44.03, 45.95]
    assert [round(means[t]["food"]) for t in years] == [4447, 4868, 5294, 5872, 6604]


def test_all_demand_coefficients_equal_the_authors_to_four_decimals(samples):
    stata = pd.read_stata(DATA / "checks" / "b0.dta").filter(like="b0_").iloc[0]
    stata = stata.rename(lambda name: STATA_NAMES[name.removeprefix("b0_")])
    fit = fit_demand(samples[1]).fit
    assert fit.observations == 14430
    assert fit.coefficients.to_dict() == pytest.approx(stata.to_dict(), abs=5e-5)


def authors_group(column):
    """Those without college are the whole sample's households that the college file lacks."""
    names = {"all": "", "college": "_college", "born_1940s": "_1940", "born_1930s": "_1930"}
    if column in names:
        if not (DATA / "checks" / f"CohA{names[column]}.csv").exists():
            pytest.skip(f"the authors' residuals of {column} are not among the checks")
        return authors_growth(f"CohA{names[column]}.csv")
    whole, college = authors_group("all"), authors_group("college")
    seen = {row.tobytes() for row in np.nan_to_num(college.stacked)}
    rest = [row.tobytes() not in seen for row in np.nan_to_num(whole.stacked)]
    return Growth(whole.years, whole.consumption[rest], whole.income[rest])


def printed(table, column):
    rows = pd.read_csv(PUBLISHED / f"{table}.csv", index_col="row")
    return rows[rows.column == column]


@pytest.mark.parametrize("column", ["all", "no_college", "college", "born_1940s", "born_1930s"])
def test_table_6_on_the_authors_residuals(column):
    """To the last printed digit or the next, but for the cells that look misprinted."""
    found = summarise(authors_group(column), departures=DEPARTURES, test_break=1985)
    statistics, table = found["statistics"], printed("bpp_table_6", column)
    assert (statistics["moments"], statistics["parameters"], len(table)) == (325, 35, 28)
    for row, cell in table.iterrows():
        if row in statistics:
            assert statistics[row] == pytest.approx(cell.published, abs=0.02), row
            continue
        value, error = found["estimates"][row]
        if not (column == "all" and row.startswith("var_epsilon")):  # see the authors' own, below
            assert value == pytest.approx(cell.published, abs=1.5e-4), row
        if (row, column) != ("var_zeta_1981", "born_1930s"):  # 0.0072 for 0.0062
            assert error == pytest.approx(cell.published_se, abs=1.5e-4), row


@pytest.mark.parametrize("column", ["all", "no_college", "college"])
def test_crawleys_figures_follow_with_the_transposed_block(column):
    settings = {"time_aggregation": True, "moving_average": False}
    found = estimate(authors_group(column), departures=["transposed_block"], **settings)
    table = printed("bpp_table_time_aggregation", column)[["published", "published_se"]]
    expected = (*table.loc["phi"], *table.loc["psi"])
    assert (*found["phi"], *found["psi"]) == pytest.approx(expected, abs=1.5e-4)


def test_time_aggregation_as_written_on_their_residuals():
    found = estimate(authors_group("all"), time_aggregation=True, moving_average=False)
    assert (found["phi"][0], found["psi"][0]) == pytest.approx((0.3420, 0.2256), abs=1e-4)


def test_the_model_as_written_on_their_residuals():
    found = estimate(authors_growth("CohA.csv"))
    assert (found["phi"][0], found["psi"][0]) == pytest.approx((0.6420, 0.0285), abs=5e-5)


@pytest.mark.parametrize(
    ("name", "group"), [("CohA.csv", "income"), ("CohA_college.csv", "highed")]
)
def test_transitory_variances_equal_the_authors_own(name, group):
    theirs = pd.read_stata(DATA / "checks" / "trans_var_using_e_y.dta").set_index("year")[group]
    found = estimate(authors_growth(name), departures=DEPARTURES)
    ours = [found[f"var_epsilon_{year}"][0] for year in range(1979, 1991)]
    np.testing.assert_allclose(ours, theirs.loc[1979:1990], atol=5e-6)


def test_raw_files_give_the_authors_cells_and_nearly_their_estimates(surveys, samples, config):
    """With the authors' taxes for 1991-92, what is left to differ is the control for city size."""
    psid, ce, _ = samples
    taxes = pd.read_stata(DATA / "checks" / "tax9192.dta").astype(float)
    psid = psid.merge(surveys[1][["person", "year", "family_id"]])
    psid = psid.merge(taxes.rename(columns={"id": "family_id"}), "left")
    psid["federal_tax"] = psid.fiitax.fillna(psid.federal_tax)
    ours, theirs = (
        residual_growth(psid, fit_demand(ce), config["benchmark"]),
        authors_growth("CohA.csv"),
    )
    cells = [np.isfinite(growth.stacked).sum(axis=0) for growth in (ours, theirs)]
    assert np.abs(cells[0] - cells[1]).sum() <= 1
    found = estimate(ours, departures=DEPARTURES)
    assert (found["phi"][0], found["psi"][0]) == pytest.approx((0.617, 0.055), abs=0.002)


def test_every_column_of_every_table_is_estimated(samples, config):
    columns = {
        f"{table} {name}": config["benchmark"] | changes
        for table, entries in config["tables"].items()
        for name, changes in entries.items()
    }
    found = estimate_columns(*samples[:2], columns)
    assert {name: column["failure"] for name, column in found.items() if "failure" in column} == {}
