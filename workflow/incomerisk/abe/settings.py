"""The config section `abe`, and the settings of each estimation that it asks for."""

from collections.abc import Mapping
from typing import Literal, TypedDict, cast

from incomerisk.settings import columns_of, overridden, read_yaml
from incomerisk.sources import ROOT

SampleRules = TypedDict(
    "SampleRules",
    {
        "from": list[str],
        "first_age": int,
        "last_age": int,
        "food_years": int,
        "lowest_income": float,
        "changes_in": Literal["logs", "levels"],
        "largest_food_change": float,
        "largest_income_change": float,
        "household_effects": Literal["keep", "remove"],
        "income_dated": Literal["wave", "year_before"],
    },
)


class StatisticsSettings(TypedDict):
    longest_gap: int
    quantile_width: float
    c7_residual: Literal["next_year", "last_year"]
    age_counted_from: Literal["one", "birth"]
    fewest_years: int
    fewest_households: int
    not_fitted: list[str]
    income_variance: bool | Literal["auto"]
    bootstrap_draws: int


class ParameterSettings(TypedDict):
    free: list[str]
    fixed: dict[str, float]


class EstimationSettings(TypedDict):
    burn_in: int
    first_consumption: Literal["as_data", "equal"]
    weights: Literal["optimal", "diagonal"]
    max_iterations: int
    most_households: int
    starts: int
    exploring_panels: int
    finalists: int
    mirrors: int
    rounds: int
    shakes: int
    simulated_panels: int
    tolerance: float
    population: int


class Settings(TypedDict):
    """Those of one estimation: a column of `abe_table_robustness`."""

    label: str
    sample: SampleRules
    statistics: StatisticsSettings
    parameters: ParameterSettings
    estimation: EstimationSettings


class SearchRules(TypedDict):
    start: list[str]
    critical_value: float
    max_steps: int
    tries: int


class IncomeShareSettings(TypedDict):
    working_years: int
    retired_years: int
    replacement_rate: float
    households: int


class ConsistencySettings(TypedDict):
    sample: int
    population: int
    samples: int


def resolve_columns(study: Mapping[str, object]) -> dict[str, Settings]:
    """Each column's settings: the four sections of the config, with the column's changes."""
    base = {key: study[key] for key in ("sample", "statistics", "parameters", "estimation")}
    changes = columns_of(study, "abe_table_robustness")
    return {name: cast(Settings, overridden(base, own)) for name, own in changes.items()}


def default_settings(scale: str = "quick") -> Settings:
    """The benchmark's settings as the package ships them, for use outside the workflow."""
    study = read_yaml(ROOT / "config" / "abe.yaml")["abe"]
    return resolve_columns(overridden(study, study["scales"][scale]))["benchmark"]
