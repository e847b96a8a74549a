"""The section `gs.data` of the config. A range is a list of its two ends."""

from typing import NotRequired, TypedDict


class PsidSettings(TypedDict):
    years: list[int]
    ages: list[int]
    income_growth: list[float]
    least_income: float
    least_food: float
    least_observations: int
    counted: str
    counted_ages: list[int] | None


class CeSettings(TypedDict):
    years: list[int]
    ages: list[int]
    birth_years: list[int]
    least_food: float


class DemandSettings(TypedDict):
    """`synthetic` is not in the config: the rules add it."""

    equation: str
    nominal: bool
    wages: str
    age_knots: list[float]
    inflation_cuts: list[float]
    time_trend: bool
    instrumented: bool
    relative_prices: bool
    least_elasticity: float
    synthetic: NotRequired[bool]


class FirstStageSettings(TypedDict):
    dummies: list[str]
    numeric: list[str]
    keep_age: bool


class WealthSettings(TypedDict):
    waves: list[int]
    ages: list[int]
    vehicles: bool
    draws: int


class PanelSettings(TypedDict):
    demand: DemandSettings
    first_stage: FirstStageSettings
    wealth: WealthSettings


class SplitCounts(TypedDict):
    splits: int
    draft_splits: int


class DataSettings(PanelSettings):
    """The parts that a column's `data` may change."""

    psid: PsidSettings
    ce: CeSettings
