"""The paper's demand equation for food, and the consumption that it imputes in the PSID."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from incomerisk.bpp.data.selection import estimation_sample
from incomerisk.bpp.settings import Specification
from incomerisk.imputation.demand import (
    Design,
    check_imputed,
    dummies,
    estimate_demand,
    impute_log_consumption,
    mean_log_wages,
    yearly_means,
)
from incomerisk.imputation.two_stage import TwoStageFit
from incomerisk.surveys.prices import price_index

COHORT_WIDTH = 5
YEARS_BEFORE_CE = 2  # the paper imputes 1978-79, and its first stage removes their level


@dataclass(frozen=True)
class Demand:
    """A fitted equation with the CE's years and cohorts. The last year and the oldest cohort are
    the base, so PSID years that the CE lacks take the base elasticity."""

    fit: TwoStageFit
    years: list[int]
    cohorts: list[int]

    def impute(self, psid: pd.DataFrame) -> pd.Series:
        """Log nominal consumption."""
        priced = psid.assign(food_price=price_index(psid.year, "food"))
        return impute_log_consumption(self.fit, _design(priced, self.years, self.cohorts))


def fit_demand(ce: pd.DataFrame, consumption: str = "nondurables") -> Demand:
    """Two-stage least squares on the complete income reporters.

    The instruments are the mean log hourly wages of husbands and of wives by cohort, education and
    year, among all households.
    """
    wages = {who: ce[f"{who}_earnings"] / ce[f"{who}_hours"] for who in ("head", "wife")}
    cells = ce[["education", "year"]].assign(cohort=_cohort(ce))
    instruments = mean_log_wages(pd.DataFrame(wages), cells)[ce.complete]
    ce = ce[ce.complete]
    years, cohorts = (sorted(map(int, values.unique())) for values in (ce.year, _cohort(ce)))
    fit = estimate_demand(_design(ce, years, cohorts), positive_log(ce[consumption]), instruments)
    return Demand(fit, years, cohorts)


def check_imputation(psid: pd.DataFrame, ce: pd.DataFrame, specification: Specification) -> None:
    """Refuse samples in which imputed consumption leaves the range of the CE's."""

    def real_means(log_nominal: pd.Series, years: pd.Series) -> pd.Series:
        return yearly_means(log_nominal - np.log(price_index(years) / 100), years)

    sample, measure = estimation_sample(psid, specification), specification["consumption"]
    demand = fit_demand(ce, measure)
    imputed = real_means(demand.impute(sample), sample.year)
    just_before = range(demand.years[0] - YEARS_BEFORE_CE, demand.years[0])
    actual = real_means(positive_log(ce[measure]), ce.year)
    check_imputed(imputed[~imputed.index.isin(just_before)], actual)


def positive_log(values: pd.Series) -> pd.Series:
    return np.log(values.where(values > 0))


def _cohort(records: pd.DataFrame) -> pd.Series:
    return records.birth_year // COHORT_WIDTH * COHORT_WIDTH


def _design(records: pd.DataFrame, years: list[int], cohorts: list[int]) -> Design:
    education = dummies(records.education, [2, 3], "education")
    children = dummies(records.children.clip(upper=3), [1, 2, 3], "children")
    others = {item: price_index(records.year, item) for item in ("alcohol", "fuel", "transport")}
    prices = pd.DataFrame({"food": records.food_price, **others}) / 100
    controls = [
        pd.DataFrame({"age": records.age, "age_squared": records.age**2}),
        np.log(prices).add_prefix("log_price_"),
        education,
        dummies(records.region, [1, 2, 3], "region"),
        dummies(_cohort(records), cohorts[1:], "born"),
        children,
        pd.DataFrame({"family_size": records.family_size, "white": records.race == 1}),
    ]
    return Design(
        log_food=positive_log((records.food_home + records.food_away) / prices.food),
        shifters=pd.concat(
            [education, children, dummies(records.year, years[:-1], "year")], axis=1
        ),
        controls=pd.concat(controls, axis=1).astype(float),
    )
