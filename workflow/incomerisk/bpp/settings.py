"""The section `bpp` of the config. docs/bpp.md explains each setting."""

from typing import NotRequired, TypedDict


class Cuts(TypedDict):
    """The last steps of the PSID's selection, which a column may vary."""

    ages: list[int]
    seo: bool
    tax_topcode_years: list[int]


class SampleSettings(Cuts):
    """`bpp.selection`, with the benchmark's cuts."""

    years: list[int]
    born: list[int]
    income_growth: list[float]
    lowest_income: float
    ce_years: list[int]
    ce_ages: list[int]


class Method(TypedDict):
    """How growth rates are fitted: all of `bpp.panel`, and a part of every specification."""

    label: NotRequired[str]
    departures: NotRequired[list[str]]
    min_cell: int
    weights: str
    break_year: int | None
    test_break: int | None
    time_aggregation: bool
    moving_average: bool | None


class Specification(Cuts, Method):
    """`bpp.benchmark`, or a column of a table: the benchmark with that column's changes."""

    income: str
    consumption: str
    food_timing: str
    education: list[int]
    born: list[int] | None
    wealth: str
    low_wealth_share: float
