"""From synthetic raw files to estimates, with the workflow's own settings."""

import json

import numpy as np
import pandas as pd
import pytest

from incomerisk.bpp.data.demand import check_imputation, fit_demand
from incomerisk.bpp.data.growth import growth_rates
from incomerisk.bpp.data.residuals import nominal_income, residual_panel, subgroup
from incomerisk.bpp.data.selection import build_samples, estimation_sample
from incomerisk.bpp.estimation.bootstrap import bootstrap
from incomerisk.bpp.estimation.columns import estimate_columns
from incomerisk.bpp.exhibits.estimates import bootstrap_table
from incomerisk.bpp.exhibits.samples import ce_selection_table, psid_selection_table
from incomerisk.bpp.model.departures import DEPARTURES
from incomerisk.bpp.records import Column
from incomerisk.checkpoints import Checkpoints
from incomerisk.errors import InputError
from incomerisk.files import to_json, typed
from incomerisk.surveys.ce import read_ce
from incomerisk.surveys.psid import read_psid
from incomerisk.surveys.synthetic.ce import write_ce
from incomerisk.surveys.synthetic.economy import Lives
from incomerisk.surveys.synthetic.psid import write_psid
from incomerisk.surveys.synthetic.truth import true_demand
from support.lives import simple_lives


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """The folder of raw files, and the true record of each head and year."""
    folder, rng = tmp_path_factory.mktemp("surveys"), np.random.default_rng(3)
    table = simple_lives(5000)
    lives = Lives.from_table(table)
    families = write_psid(lives, folder / "psid", rng)
    write_ce(lives, 600, folder / "ce", rng, interview_years=range(1980, 1995))
    truth = families[["person", "year", "life", "age"]].merge(table)
    return folder, truth.rename(columns={"person": "id"})


@pytest.fixture(scope="module")
def surveys(written):
    folder, _ = written
    for path in (folder / "psid").glob("fam*"):
        if not 1979 <= int(path.name[3:7]) <= 1993:
            path.unlink()
    heads, people = read_psid(folder / "psid")
    return people, heads, read_ce(folder / "ce")


@pytest.fixture(scope="module")
def samples(surveys, settings):
    return build_samples(*surveys, settings)


def test_every_step_of_both_selections_drops_someone(samples):
    for survey, count in (("psid", 12), ("ce", 10)):
        steps = samples[2][survey]["steps"]
        assert len(steps) == count
        assert all(step["dropped"] > 0 for step in steps[1:])


def test_missing_years_and_an_extract_are_named(surveys, settings):
    people, heads, units = surveys
    extract = units[(units.survey == "extract") & (units.year >= 1982)]
    record = build_samples(people, heads[heads.year != 1985], extract, settings)[2]
    assert "The PSID files lack the income years 1985." in record["missing"]
    assert "The CE files lack the years 1980-1981." in record["missing"]
    assert "The CE is from the extract cexall.dta." in record["missing"]
    assert not {"spending", "months", "late"} & {step["row"] for step in record["ce"]["steps"]}


def test_a_few_years_of_interviews_neither_displace_the_extract_nor_impute(
    surveys, settings, config
):
    people, heads, units = surveys
    years = (1980, 1981, 1990, 1991, 1992)
    units = units[(units.survey == "extract") | units.year.isin(years)]
    psid, ce, _ = build_samples(people, heads, units, settings)
    assert set(ce.survey) == {"extract"} and set(ce.year) == set(range(1980, 1993))
    check_imputation(psid, ce, config["benchmark"])
    with pytest.raises(InputError, match="The CE sample has only 1980-1981, 1990-1992"):
        check_imputation(psid, ce[ce.year.isin(years)], config["benchmark"])


def test_the_chain_gives_back_the_growth_behind_the_files(written, samples, config):
    """Household by household: with 900 of them φ itself has a standard error of 0.13."""
    benchmark = config["benchmark"]
    sample = estimation_sample(samples[0], benchmark)
    panel = residual_panel(sample, fit_demand(samples[1]), benchmark)
    found = growth_rates(panel)
    true = growth_rates(panel[["id", "year"]].merge(written[1], "left"))
    for ours, theirs in ((found.income, true.income), (found.consumption, true.consumption)):
        both = np.isfinite(ours + theirs)
        assert both.sum() > 3000
        assert np.polyfit(theirs[both], ours[both], 1)[0] == pytest.approx(1, abs=0.1)
        assert np.median(np.abs(ours - theirs)[both]) < 0.07


OTHER_VALUES = [
    *({"income": concept} for concept in ("no_help", "earnings", "male_earnings")),
    *({"consumption": kind} for kind in ("total_consumption", "total_expenditure")),
    *({"weights": weights} for weights in ("equal", "optimal")),
    *({"departures": [name]} for name in DEPARTURES),
    *({"wealth": "low", "low_wealth_share": share} for share in (0.5, 0.6)),
    *({"ages": [25, 65]}, {"seo": True}, {"food_timing": "interview_year"}, {"wealth": "high"}),
    *({"education": [1, 2]}, {"born": [1930, 1959]}, {"break_year": 1985}, {"test_break": 1985}),
    *({"time_aggregation": True}, {"moving_average": False}, {"min_cell": 10**6}),
]


def test_every_setting_of_a_column_changes_its_result(samples, config):
    psid, ce, _ = samples
    psid = psid[psid.food_home > 100]  # equal weights cannot bear the planted outliers
    ce = ce.assign(nondurables_plus=ce.nondurables**1.1)  # Interview files do not give it
    psid = psid.assign(federal_tax_topcoded=(psid.year == 1990) & (psid.person % 7 == 0))
    changes = [{}, *OTHER_VALUES, {"consumption": "nondurables_plus"}]
    changes.append({"tax_topcode_years": [1978, 1992]})
    assert {key for change in changes for key in change} == set(config["benchmark"])
    found = estimate_columns(psid, ce, {str(c): config["benchmark"] | c for c in changes})
    assert [name for name in found if "failure" in found[name]] == ["{'min_cell': 1000000}"]
    assert found["{'min_cell': 1000000}"]["failure"].startswith("too small to identify")
    results = {
        repr([column.get("estimates"), column.get("statistics")]) for column in found.values()
    }
    assert len(results) == len(changes)
    stored = typed(json.loads(to_json(found)), dict[str, Column], "columns")
    assert [set(column) for column in stored.values()] == [set(c) for c in found.values()]


@pytest.mark.parametrize(
    ("survey", "change"),
    [
        *((0, {"years": [1982, 1990]}), (0, {"born": [1930, 1949]})),
        *((0, {"income_growth": [-0.3, 0.5]}), (0, {"lowest_income": 10_000})),
        *((1, {"ce_years": [1982, 1990]}), (1, {"ce_ages": [35, 55]})),
    ],
)
def test_every_setting_of_the_selection_narrows_its_sample(
    surveys, samples, settings, survey, change
):
    narrowed = build_samples(*surveys, settings | change)[survey]
    assert 0 < len(narrowed) < 0.95 * len(samples[survey])


def test_the_concepts_of_income():
    family = {"family_income": 1000, "asset_income": 200, "federal_tax": 100, "transfers": 50}
    family = pd.DataFrame([family | {"help_from_relatives": 20, "head_earnings": 600}])
    expected = {"disposable": 720, "no_help": 700, "earnings": 750, "male_earnings": 600}
    assert {name: nominal_income(family, name)[0] for name in expected} == expected


def test_low_and_high_wealth_split_the_sample_at_a_fifth(samples, config):
    sample = estimation_sample(samples[0], config["benchmark"])
    low, high = (
        set(subgroup(sample, config["benchmark"] | {"wealth": w})) for w in ("low", "high")
    )
    assert not low & high and low | high == set(sample.person)
    assert len(low) / sample.person.nunique() == pytest.approx(0.2, abs=0.03)


def test_the_other_timing_moves_food_a_year_on_and_leaves_income(samples, config):
    benchmark, demand = config["benchmark"], fit_demand(samples[1])
    sample = estimation_sample(samples[0], benchmark)
    usual, other = (
        residual_panel(sample, demand, benchmark | {"food_timing": timing}).set_index(
            ["id", "year"]
        )
        for timing in ("previous_year", "interview_year")
    )
    assert usual.log_income.corr(other.log_income) == pytest.approx(1)
    moved = usual.log_consumption.rename(lambda year: year + 1, level="year")
    assert moved.corr(other.log_consumption) > 0.97 > usual.log_consumption.corr(moved)


def test_bootstrap_draws_do_not_depend_on_their_batch(samples, config):
    def draws(replications):
        return bootstrap(*samples[:2], config["benchmark"], 1, replications, Checkpoints())

    both, second = draws(range(2)), draws([1])
    assert both["draws"][1:] == second["draws"]

    def cells(copies):
        return bootstrap_table([both] * copies, samples[2]).cells.set_index(["column", "row"])

    low, high = sorted(draw["all_stages"]["phi"] for draw in both["draws"])
    assert high > low
    assert cells(5).se["all_stages", "phi"] == pytest.approx((high - low) / 2 * np.sqrt(10 / 9))
    assert cells(10).value["high", "phi"] == pytest.approx(high)
    assert "all_stages" not in cells(1).index and "high" not in cells(5).index


def test_the_demand_equation_comes_near_the_truth_printed_beside_it(samples):
    found, truth = fit_demand(samples[1]).fit.coefficients, true_demand(1, nominal=False)
    assert (truth["log_c"], truth["log_c:education_3"]) == pytest.approx((0.74, 0.06))
    for name in ("white", "family_size", "region_1", "region_2"):
        assert found[name] == pytest.approx(truth[name], abs=0.035), name


def test_a_count_is_not_comparable_only_if_the_files_fall_short(surveys, samples, settings):
    people, heads, units = surveys
    assert set(samples[1].year) < set(samples[2]["ce_years"])
    assert not any(psid_selection_table(samples[2]).not_comparable.values())
    assert not ce_selection_table(samples[2] | {"ce_years": range(1980, 2005)}).not_comparable
    short = ce_selection_table(samples[2] | {"ce_years": range(1980, 1998)}).not_comparable
    assert short["initial,*"].endswith("1998-2004") and "*" not in short
    partial = people[people["sample"] != "latino"], heads[heads.year != 1985], units
    reasons = psid_selection_table(build_samples(*partial, settings)[2]).not_comparable
    assert "1985" in reasons["*"] and "Latino" in reasons["initial,remain"]
