"""Every setting is run, and changes what it should."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

from incomerisk.abe.data.own_panel import prepare
from incomerisk.abe.data.sample import build_sample, real_rates
from incomerisk.abe.estimation.run import run_estimation
from incomerisk.abe.estimation.target import load_panel
from incomerisk.abe.model.income_share import income_share
from incomerisk.abe.settings import (
    EstimationSettings,
    ParameterSettings,
    SampleRules,
    StatisticsSettings,
    resolve_columns,
)
from incomerisk.checkpoints import Checkpoints
from incomerisk.files import to_json
from incomerisk.randomness import stream
from incomerisk.settings import overridden, read_yaml
from support.abe import ROOT, head, known_panel, settings

OTHER_VALUES = {
    "sample": {
        "from": ["seo"],
        "first_age": 40,
        "last_age": 57,
        "food_years": 20,
        "lowest_income": 20000,
        "changes_in": "levels",
        "largest_food_change": 0.5,
        "largest_income_change": 0.5,
        "household_effects": "remove",
        "income_dated": "year_before",
    },
    "statistics": {
        "longest_gap": 0,
        "quantile_width": 0.0,
        "c7_residual": "last_year",
        "age_counted_from": "birth",
        "fewest_years": 15,
        "not_fitted": ["kurtosis"],
        "income_variance": True,
        "bootstrap_draws": 140,
    },
    "parameters": {"free": ["phi_5"], "fixed": {"phi_3": 1.0}},
    "estimation": {
        "burn_in": 0,
        "first_consumption": "equal",
        "weights": "diagonal",
        "max_iterations": 2,
        "simulated_panels": 1,
        "most_households": 100,
        "starts": 1,
        "exploring_panels": 2,
        "finalists": 1,
        "mirrors": 0,
        "shakes": 2,
        "tolerance": 0.9,
        "population": 200,
    },
    "income_share": {
        "working_years": 6,
        "retired_years": 0,
        "replacement_rate": 0.3,
        "households": 400,
    },
}
# Run by test_abe_sample.py, test_abe_search.py and the workflow's tests.
ELSEWHERE = {
    "statistics": {"fewest_households"},
    "estimation": {"rounds"},
    "income_share": {"types"},
}
SMALL = settings(
    statistics={"bootstrap_draws": 130, "fewest_households": 30},
    parameters={
        "free": ["phi_3", "phi_5", "psi_5_5", "psi_9_5", "phi_10"],
        "fixed": {"phi_9": -2.5, "log_sigma_a": -1.5, "log_sigma_b": -2.0},
    },
    estimation={"starts": 3, "finalists": 2, "exploring_panels": 1, "simulated_panels": 2},
    income_share={"working_years": 5, "retired_years": 2},
)
SMALL["estimation"] |= {"max_iterations": 1, "population": 100}


def heads():
    once = np.arange(23) == 10
    return pd.concat(
        [
            head(1),
            head(2, sample="seo", food_away=np.where(once, 5000.0, 500.0)),
            head(3, waves=range(1975, 1993)),
            head(4, family_income=np.where(once, 120000.0, 30000.0)),
            head(5, family_income=9000.0),
        ],
        ignore_index=True,
    )


@cache
def panel():
    frame = known_panel(130, seed=4, ages=range(30, 46))
    frame["log_consumption"] += np.sin(frame["id"])
    return prepare(frame, "mine.csv")


def outcome(section, chosen):
    if section == "sample":
        return build_sample(heads(), chosen["sample"])[0].round(9).to_json()
    if section == "income_share":
        values, rates = {"phi_5": -2.0, "phi_7": -1.0}, real_rates().to_numpy()
        return to_json(income_share(values, rates, chosen[section], stream(1, "type")))
    return to_json(run_estimation(*panel(), chosen, 1, Checkpoints()) | {"settings": None})


@cache
def usual(section):
    return outcome(section, SMALL)


def test_no_setting_of_the_schema_is_left_out():
    schema = read_yaml(ROOT / "workflow/schemas/abe.schema.yaml")["$defs"]
    for section, values in OTHER_VALUES.items():
        assert set(schema[section]["properties"]) == {*values, *ELSEWHERE.get(section, ())}


@pytest.mark.parametrize(
    ("section", "key"),
    [(section, key) for section in OTHER_VALUES for key in OTHER_VALUES[section]],
)
def test_a_setting_changes_the_result(section, key):
    base = SMALL
    if key == "tolerance":
        base = overridden(base, {"estimation": {"max_iterations": 5}})
    found = outcome(section, overridden(base, {section: {key: OTHER_VALUES[section][key]}}))
    assert "NaN" not in found
    assert found != (usual(section) if base is SMALL else outcome(section, base))


def test_removed_household_effects_reach_the_simulator():
    for effects in ("keep", "remove"):
        chosen = settings(
            sample={"household_effects": effects}, statistics={"fewest_households": 1}
        )
        loaded, _ = load_panel(*build_sample(heads(), chosen["sample"]), chosen["statistics"])
        assert loaded.demeaned == (effects == "remove")


@pytest.mark.parametrize(
    ("section", "kind"),
    [
        ("sample", SampleRules),
        ("statistics", StatisticsSettings),
        ("parameters", ParameterSettings),
        ("estimation", EstimationSettings),
    ],
)
def test_a_stored_estimate_keeps_every_setting_of_the_schema(section, kind):
    schema = read_yaml(ROOT / "workflow/schemas/abe.schema.yaml")["$defs"]
    assert set(schema[section]["properties"]) == set(kind.__annotations__)


def test_a_column_changes_only_what_it_names_and_null_removes_it():
    changes = {"diagonal": None, "short": {"estimation": {"burn_in": 0}}}
    columns = resolve_columns(settings(tables={"abe_table_robustness": changes}))
    assert "diagonal" not in columns
    assert columns["short"] == overridden(
        columns["benchmark"], changes["short"], {"label": "short"}
    )
