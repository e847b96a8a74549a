"""From config/gs.yaml to columns and jobs, and that every setting reaches the estimator."""

import numpy as np
import pytest

from incomerisk.errors import InputError
from incomerisk.gs.estimation.objective import Objective
from incomerisk.gs.estimation.specification import Specification
from incomerisk.gs.settings import READINGS, Plan, numerical
from incomerisk.settings import overridden, read_schema
from support.gs_model import CONFIG, FOLDER, TRUTH, patchy_sample

DATA = CONFIG["data"]
SCHEMA = read_schema(FOLDER.parent / "workflow" / "schemas")
DATA_SCHEMA = SCHEMA["properties"]["gs"]["properties"]["data"]


def plan_with(**changes):
    return Plan(overridden(CONFIG, changes), DATA)


def test_the_readings_cross_every_level_in_the_order_of_their_labels():
    plan = plan_with()
    columns = plan.columns(READINGS)
    assert len({plan.estimated_as[name] for name in columns}) == len(columns) == 48
    assert [len(levels) for levels in plan.level_labels()] == [2, 2, 2, 3, 2]
    first, second, last = (plan.column(columns[k]) for k in (0, 1, -1))
    assert "psid" not in first["data"] and second["data"]["psid"]["counted"] == "income"
    assert set(last["data"]) == {"demand", "first_stage", "psid"}
    assert last["age_moments"] and last["persistent_error"]
    assert last["search"] == first["search"] != CONFIG["benchmark"]["search"]


def test_null_removes_a_level_or_a_factor():
    plan = plan_with(readings=CONFIG["scales"]["quick"]["readings"])
    assert list(plan.tables[READINGS]) == [
        *("paper-printed", "paper-own", "efficient-printed", "efficient-own")
    ]


def test_a_config_without_readings_still_resolves():
    plan = Plan({key: value for key, value in CONFIG.items() if key != "readings"})
    plan.check()
    assert plan.columns(READINGS) == [f"{READINGS}.benchmark"]


def test_columns_share_an_estimation_only_with_equal_settings_and_sample():
    added = {
        "same": {"label": "Other", "jobs": {"pretests": 9}, "data": {"psid": DATA["psid"]}},
        "other_data": {"data": {"psid": {"least_income": 2000}}},
        "other_search": {"search": {"starts": 7}},
    }
    shared = plan_with(tables={"gs_table_s6": added}).estimated_as
    assert shared["gs_table_s6.same"] == shared["gs_table_bridge.benchmark"]
    assert shared["gs_table_s6.same"] == "gs_table_1.benchmark"
    for name in ("gs_table_s6.other_data", "gs_table_s6.other_search", "panel_gs.benchmark"):
        assert shared[name] == name


def test_each_step_of_the_bridge_changes_one_thing():
    plan = plan_with()
    readings = plan.data_readings(DATA_SCHEMA)
    steps = [readings[name] for name in plan.columns("gs_table_bridge")]
    changed = [
        [section for section in DATA if before[section] != after[section]]
        for before, after in zip(steps, steps[1:], strict=False)
    ]
    assert changed == [["demand"], ["demand"], ["first_stage"], ["psid"], [], [], []]
    assert steps[-1] == DATA


def test_presentation_does_not_reach_a_job():
    own = {"label": "Other", "intervals": ["rho"], "jobs": {"waves": 1}}
    before, after = plan_with(), plan_with(tables={"gs_table_1": {"benchmark": own}})
    name = "gs_table_1.benchmark"
    assert numerical(before.column(name)) == numerical(after.column(name))


@pytest.mark.parametrize(
    ("table", "own", "message"),
    [
        ("gs_table_s6", {"data": {"demand": {"equaton": "own"}}}, "s6.mine: data.*mean equation"),
        ("gs_table_s6", {"like": ["main", "drift"]}, "mine.like: no preset 'drift'"),
        ("gs_table_s6", {"fixed_from": {"delta": "mine"}}, "mine.fixed_from: it leads back"),
        ("gs_table_s6", {"fixed_from": {"delta": "none"}}, "need the column 'none'"),
        ("panel_gs", {"like": "own_demand"}, "panel_gs.mine.data: .* uses your panel"),
    ],
)
def test_a_bad_column_is_refused_before_any_job(table, own, message):
    plan = plan_with(tables={table: {"mine": own}})
    with pytest.raises(InputError, match=message):
        plan.check()
        plan.data_readings(DATA_SCHEMA)


SMALL = {"panels": 1, "weight_draws": 200, "grid": {"alpha": 2, "beta": 4, "z": 4, "nodes": 3}}
CHANGES = [
    {"fixed": {"risk_aversion": 3}},
    {"bounds": {"rho": [0, 0.5]}},
    {"environment": {"bond_price": 0.97}},
    {"environment": {"last_age": 80}},
    {"environment": {"mortality": False}},
    {"environment": {"minimum_income": 0.1}},
    {"environment": {"borrowing": False}},
    {"environment": {"replacement_rate": 0.3}},
    {"environment": {"observes_persistent_shock": True}},
    {"environment": {"income_after_insurance": False}},
    {"environment": {"wealth_ages": "equal"}},
    {"grid": {"savings": 80}},
    {"grid": {"beliefs": "bilinear"}},
    {"consumption": False},
    {"oldest": 50},
    {"age_splits": [34, 44]},
    {"fill_in": "mean"},
    {"smallest_t": 2},
    {"wealth_weight": 1},
    {"age_moments": True},
    {"weights": "efficient"},
    {"persistent_error": True},
    {"variance_ceiling": 1.01},
    {"panels": 2},
]


@pytest.fixture(scope="module")
def loss():
    """The objective under a column's settings, at a point of too much dispersion."""
    sample = patchy_sample(600)
    values = TRUTH.to_dict() | {"sigma_alpha": 0.5, "sigma_c_persistent": 0.2, "rho_c": 0.5}

    def value(own):
        plan = plan_with(benchmark=SMALL, tables={"gs_table_s6": {"mine": own}})
        spec = Specification.from_config(numerical(plan.column("gs_table_s6.mine")))
        objective = Objective(sample, spec, np.random.default_rng(0))
        return objective.value(objective.coordinates.point(values))

    return value


@pytest.mark.parametrize("own", CHANGES, ids=str)
def test_each_setting_changes_the_objective(loss, own):
    changed = loss(own)
    assert np.isfinite(changed) and abs(changed / loss({}) - 1) > 1e-6


def test_no_setting_of_the_benchmark_is_left_untried():
    tried = overridden(*CHANGES)
    effort = {"search", "jobs", "bootstrap_draws", "weight_draws"}
    assert set(CONFIG["benchmark"]) - effort <= set(tried)
    assert set(CONFIG["benchmark"]["environment"]) == set(tried["environment"])
