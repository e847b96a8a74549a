"""The demand for food of Table S.V, and consumption imputed from it (Supplement C.3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, cast

import numpy as np
import pandas as pd

from incomerisk.gs.data import printed_demand
from incomerisk.gs.data.ce import INSTRUMENTS, NO_EARLY_SURVEY, OWN_WAGES, ce_notes
from incomerisk.gs.data.records import DemandEquation, Regressor
from incomerisk.gs.data.settings import DemandSettings
from incomerisk.imputation.demand import (
    Demand,
    Design,
    GivenDemand,
    check_imputed,
    dummies,
    estimate_demand,
    impute_log_consumption,
    yearly_means,
)
from incomerisk.imputation.two_stage import TwoStageFit
from incomerisk.surveys import prices

PRICED = ("food", "fuel")
TREND_ORIGIN = 1980
IN_DOLLARS = ("food_price", "fuel_price", "constant")
LABELS = {
    "log_c": "ln c",
    "education_1": "High school dropout",
    "education_2": "High school graduate",
    "children_1": "One child",
    "children_2": "Two children",
    "children_3": "Three children or more",
    "trend": f"(year − {TREND_ORIGIN})",
    "region_1": "Northeast",
    "region_2": "Midwest",
    "region_3": "South",
    "family_size": "Family size",
    "food_price": "Log price of food",
    "fuel_price": "Log price of fuel",
    "white": "White",
    "constant": "Constant",
}


@dataclass(frozen=True)
class Cell:
    """The values from `low` up to, but not including, `high`."""

    name: str
    low: float
    high: float

    def holds(self, values: Any) -> Any:
        return (self.low <= values) & (values < self.high)

    def label(self, variable: str, unit: str = "") -> str:
        if self.high == np.inf:
            return f"{variable} ≥ {self.low:g}{unit}"
        return f"{self.low:g}{unit} ≤ " * (self.low > 0) + f"{variable} < {self.high:g}{unit}"


def _cells(name: str, cuts: Sequence[float]) -> list[Cell]:
    return [Cell(f"{name}_{low:g}", low, high) for low, high in pairwise([*sorted(cuts), np.inf])]


def _inflation(years: pd.Series, item: str) -> np.ndarray:
    return 100 * prices.inflation(years, item)


@dataclass(frozen=True)
class Specification:
    """Which cells shift the budget elasticity, as far as one CE sample can tell them apart."""

    ages: list[Cell]
    inflation: dict[str, list[Cell]]
    merged: list[str]
    time_trend: bool
    relative_prices: bool
    nominal: bool = False

    @classmethod
    def as_printed(cls) -> "Specification":
        """Table S.V's, whatever the settings of our own estimate."""
        cuts = printed_demand.SPECIFICATION
        inflation = {item: _cells(item, cuts["inflation_cuts"]) for item in PRICED}
        return cls(_cells("age", [0, *cuts["age_knots"]]), inflation, [], True, False, nominal=True)

    @classmethod
    def supported_by(cls, ce: pd.DataFrame, settings: DemandSettings) -> "Specification":
        """An inflation cell that no CE year falls in joins the one below it.

        PSID years do fall in it, and would otherwise be imputed as if inflation had been low.
        """
        inflation, merged = {}, []
        for item in PRICED:
            rates, cells = _inflation(ce["year"], item), _cells(item, settings["inflation_cuts"])
            seen = [cell for cell in cells if cell.holds(rates).any()]
            inflation[item] = _cells(item, [cell.low for cell in seen])
            merged += [cell.label(f"{item} inflation", "%") for cell in cells if cell not in seen]
        ages = _cells("age", [0, *settings["age_knots"]])
        nominal = settings["nominal"]
        relative = settings["relative_prices"] and not nominal
        return cls(ages, inflation, merged, settings["time_trend"], relative, nominal)

    def log_price(self, records: pd.DataFrame, item: str = "all") -> np.ndarray:
        """What turns a log in 1982-84 dollars into the equation's units."""
        return self.nominal * np.log(prices.price_index(records["year"], item) / 100)

    def log_consumption(self, ce: pd.DataFrame) -> pd.Series:
        """The CE's nondurables in the equation's units."""
        return np.log(ce["consumption"]) + self.log_price(ce)

    def design(self, records: pd.DataFrame) -> Design:
        """The regressors of CE or PSID records. College, no children and the West are the base."""
        age, year = records["age"], records["year"]
        education = dummies(records["education"], [1, 2], "education")
        children = dummies(records["children"].clip(upper=3), [1, 2, 3], "children")
        by_age = pd.DataFrame({cell.name: age * cell.holds(age) for cell in self.ages})
        shifters = by_age.join([education, children])
        for item, cells in self.inflation.items():
            rates = _inflation(year, item)
            shifters = shifters.assign(**{cell.name: 1.0 * cell.holds(rates) for cell in cells})
        if self.time_trend:
            shifters = shifters.assign(trend=year - TREND_ORIGIN)
        base = 1.0 if self.nominal else 100.0
        numeraire = prices.price_index(year) if self.relative_prices else base
        controls = children.join([education, dummies(records["region"], [1, 2, 3], "region")])
        controls = controls.assign(
            family_size=records["family_size"],
            **{f"{i}_price": np.log(prices.price_index(year, i) / numeraire) for i in PRICED},
            white=1.0 * (records["race"] == 1),
        )
        return Design(np.log(records["food"]) + self.log_price(records, "food"), shifters, controls)

    def label(self, regressor: str) -> str:
        """A regressor's name in print."""
        labels = LABELS | {cell.name: f"age × I({cell.label('age')})" for cell in self.ages}
        for item, cells in self.inflation.items():
            labels |= {cell.name: f"I({cell.label(f'{item} inflation', '%')})" for cell in cells}
        return " × ".join(labels.get(part, part) for part in regressor.split(":"))


def instruments(ce: pd.DataFrame, settings: DemandSettings) -> pd.DataFrame:
    """Wages, by cell or the household's own; for least squares, log consumption itself."""
    if not settings["instrumented"]:
        log_consumption = Specification.supported_by(ce, settings).log_consumption(ce)
        return log_consumption.to_frame("consumption")
    return ce[OWN_WAGES if settings["wages"] == "own" else INSTRUMENTS]


def _impute(
    specification: Specification, demand: Demand, records: pd.DataFrame, least_elasticity: float
) -> pd.Series:
    imputed = impute_log_consumption(demand, specification.design(records), least_elasticity)
    return imputed - specification.log_price(records)


@dataclass(frozen=True)
class FoodDemand:
    """The estimated equation, ready to be inverted on either survey."""

    specification: Specification
    fit: TwoStageFit
    least_elasticity: float

    @classmethod
    def estimate(cls, ce: pd.DataFrame, settings: DemandSettings) -> "FoodDemand":
        specification = Specification.supported_by(ce, settings)
        design = specification.design(ce)
        fit = estimate_demand(design, specification.log_consumption(ce), instruments(ce, settings))
        return cls(specification, fit, settings["least_elasticity"])

    def impute(self, records: pd.DataFrame) -> pd.Series:
        """Log real nondurable consumption; NaN in the years without food."""
        return _impute(self.specification, self.fit, records, self.least_elasticity)

    def notes(self) -> list[str]:
        """What had to be merged or left out."""
        notes = [
            f"No CE year has {cell}: that cell is merged with the one below it."
            for cell in self.specification.merged
        ]
        excluded = (*INSTRUMENTS, *OWN_WAGES, "consumption")
        lost = {n: why for n, why in self.fit.dropped.items() if n.split(":")[0] not in excluded}
        if named := [f"{self.specification.label(name)} ({why})" for name, why in lost.items()]:
            notes.append(f"Left out of the demand equation: {'; '.join(named)}.")
        return notes


def impute_as_printed(records: pd.DataFrame, least_elasticity: float = 0.1) -> pd.Series:
    """Log real nondurable consumption by the paper's own coefficients."""
    demand = GivenDemand(pd.Series(printed_demand.COEFFICIENTS))
    return _impute(Specification.as_printed(), demand, records, least_elasticity)


@dataclass(frozen=True)
class Imputation:
    """Log real consumption and a note on its equation, which is `stand_in` if that is printed."""

    log_consumption: pd.Series
    note: str
    stand_in: str | None


def _checked(imputed: pd.Series, records: pd.DataFrame, ce: pd.DataFrame) -> pd.Series:
    actual = yearly_means(np.log(ce["consumption"]), ce["year"])
    check_imputed(yearly_means(imputed, records["year"]), actual)
    return imputed


def impute(records: pd.DataFrame, ce: pd.DataFrame, settings: DemandSettings) -> Imputation:
    """By the chosen equation. `auto` is our own estimate, or without the 1972-73 CE the printed.

    Synthetic households follow an equation of their own, so `auto` always estimates theirs, and
    the printed one is not held to their CE's range.
    """
    choice, synthetic = settings["equation"], settings.get("synthetic", False)
    if choice == "own" or (choice == "auto" and (synthetic or ce["early"].any())):
        note = "Consumption is imputed with our own estimate of the demand for food."
        imputed = FoodDemand.estimate(ce, settings).impute(records)
        return Imputation(_checked(imputed, records, ce), note, None)
    note = "Consumption is imputed with the paper's printed demand for food (Table S.V)"
    if synthetic:
        note += ", which the synthetic surveys do not follow"
    elif not ce["early"].any():
        note += ", which stands in for the missing 1972-73 CE"
    imputed = impute_as_printed(records, settings["least_elasticity"])
    if not synthetic:
        imputed = _checked(imputed, records, ce)
    return Imputation(imputed, f"{note}.", f"{note}.")


def describe_demand(ce: pd.DataFrame, settings: DemandSettings) -> DemandEquation:
    """The numbers of Table S.V: the instrumented regressors first, as in the paper."""
    demand = FoodDemand.estimate(ce, settings)
    fit = demand.fit
    names = list(dict.fromkeys([*fit.first_stage.index, *fit.coefficients.index]))
    rows = pd.DataFrame({"estimate": fit.coefficients, "se": fit.errors, "t": fit.t_statistics})
    rows = rows.join(fit.first_stage).loc[names]
    rows = rows.assign(row=names, label=[demand.specification.label(name) for name in names])
    unlike = {} if ce["early"].any() else {"observations,estimate": NO_EARLY_SURVEY}
    if not demand.specification.nominal:
        keys = [f"{row},{column}" for row in IN_DOLLARS for column in ("estimate", "t")]
        unlike |= dict.fromkeys(keys, "the paper's equation is in nominal terms, and ours is not")
    return {
        "regressors": cast(list[Regressor], rows.to_dict("records")),
        "observations": fit.observations,
        "sargan": fit.sargan,
        "sargan_p_value": fit.sargan_p_value,
        "restrictions": fit.overidentifying_restrictions,
        "relative_prices": demand.specification.relative_prices,
        "nominal": demand.specification.nominal,
        "wages": settings["wages"],
        "instrumented": settings["instrumented"],
        "notes": [*ce_notes(ce), *demand.notes()],
        "not_comparable": unlike,
    }
