"""From the PSID sample to the unexplained growth of income and imputed consumption."""

import numpy as np
import pandas as pd

from incomerisk.bpp.data.demand import Demand, positive_log
from incomerisk.bpp.data.growth import Growth, growth_rates
from incomerisk.bpp.data.selection import estimation_sample
from incomerisk.bpp.settings import Specification
from incomerisk.samples.residuals import Term, residualise
from incomerisk.surveys.prices import price_index, treasury_bill_rate

BY_YEAR = ("education", "race", "status", "region", "big_city")
FIRST_STAGE: list[Term] = [
    *("birth_year", "family_size", "children", "other_earner", "outside_dependants"),
    *((name, "year") for name in BY_YEAR),
]


def nominal_income(sample: pd.DataFrame, concept: str) -> pd.Series:
    """Family income less asset income and the other income's share of federal tax, or a variant.

    The two concepts of earnings are before tax.
    """
    nonfinancial = sample.family_income - sample.asset_income
    tax = (nonfinancial / sample.family_income).clip(lower=0) * sample.federal_tax
    return {
        "disposable": nonfinancial - tax,
        "no_help": nonfinancial - tax - sample.help_from_relatives.fillna(0),
        "earnings": nonfinancial - sample.transfers,
        "male_earnings": sample.head_earnings,
    }[concept]


def residual_panel(sample: pd.DataFrame, demand: Demand, spec: Specification) -> pd.DataFrame:
    """First-stage residuals of log real income and consumption, by `id` and `year`."""
    spending = sample
    if spec["food_timing"] == "interview_year":
        spending = sample[sample.year < sample.year.max()]
        spending = spending.assign(year=spending.year + 1, age=spending.age + 1)
    log_income = positive_log(nominal_income(sample, spec["income"]))
    residuals = {
        "log_income": _first_stage(sample, log_income),
        "log_consumption": _first_stage(spending, demand.impute(spending)),
    }
    return pd.concat(residuals, axis=1).rename_axis(["id", "year"]).reset_index()


def _first_stage(sample: pd.DataFrame, log_nominal: pd.Series) -> pd.Series:
    """Employment enters as the PSID's first three codes (working, laid off, looking) and a rest."""
    frame = sample.assign(
        outcome=log_nominal - np.log(price_index(sample.year) / 100),
        status=sample.employment_code.where(sample.employment_code.between(1, 3), 0),
        big_city=sample.city_size <= 2,
        outside_dependants=sample.outside_dependants == 1,
    )
    residuals = residualise(frame, "outcome", FIRST_STAGE)
    return residuals.set_axis(pd.MultiIndex.from_frame(frame[["person", "year"]]))


def subgroup(sample: pd.DataFrame, spec: Specification) -> pd.Series:
    """The people of the specification's education, birth years and initial wealth.

    Wealth is the value of the house plus asset income capitalised at the Treasury bill rate, in
    real terms, in a household's first year in the sample.
    """
    first = sample.sort_values("year", kind="stable").drop_duplicates("person")
    wealth = first.asset_income / treasury_bill_rate(first.year) + first.house_value
    wealth /= price_index(first.year)
    low = wealth <= wealth.quantile(spec["low_wealth_share"])
    member = {"all": True, "low": low, "high": ~low}[spec["wealth"]]
    member &= first.education.isin(spec["education"])
    if spec["born"]:
        member &= first.birth_year.between(*spec["born"])
    return first.person[member]


def group_growth(panel: pd.DataFrame, sample: pd.DataFrame, spec: Specification) -> Growth:
    """Subgroups are cut after the first stage."""
    members = panel[panel["id"].isin(subgroup(sample, spec))]
    return growth_rates(members, spec["min_cell"])


def residual_growth(psid: pd.DataFrame, demand: Demand, spec: Specification) -> Growth:
    """Every step from the PSID sample to the growth rates of one specification."""
    sample = estimation_sample(psid, spec)
    return group_growth(residual_panel(sample, demand, spec), sample, spec)
