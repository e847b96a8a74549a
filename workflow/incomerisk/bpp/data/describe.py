"""The two surveys side by side: means, the demand equation, and the variance of consumption."""

import numpy as np
import pandas as pd

from incomerisk.bpp.data.demand import fit_demand, positive_log
from incomerisk.bpp.data.selection import finish_psid
from incomerisk.bpp.records import Description, Equation, Variances
from incomerisk.bpp.settings import Specification
from incomerisk.imputation.two_stage import TwoStageFit
from incomerisk.samples.ledger import Ledger


def describe(psid: pd.DataFrame, ce: pd.DataFrame, specification: Specification) -> Description:
    """The record behind Tables 1 and 2 and the figures of inequality."""
    demand = fit_demand(ce, specification["consumption"])
    sample = finish_psid(Ledger.open(psid, "PSID"), specification).sample
    comparable = sample.assign(
        income=sample.family_income, income_after_tax=sample.family_income - sample.federal_tax
    )
    surveys = {
        "psid": comparable.assign(log_consumption=demand.impute(sample)),
        "ce": ce.assign(log_consumption=positive_log(ce[specification["consumption"]])),
    }
    least = specification["min_cell"]
    return {
        "means": {name: _means(records) for name, records in surveys.items()},
        "demand": _equation(demand.fit),
        "variances": {name: _variances(records, least) for name, records in surveys.items()},
    }


def _means(records: pd.DataFrame) -> dict[str, dict[str, float]]:
    regions = enumerate(["northeast", "midwest", "south", "west"], start=1)
    schooling = enumerate(["dropout", "high_school", "college"], start=1)
    variables = records[["age", "family_size", "children"]].assign(
        white=records.race == 1,
        **{name: records.education == code for code, name in schooling},
        **{name: records.region == code for code, name in regions},
        husband_works=records.head_hours > 0,
        wife_works=records.wife_hours > 0,
        income=records.income,
        income_after_tax=records.income_after_tax,
        food=records.food_home + records.food_away,
    )
    by_year = variables.groupby(records.year)
    return by_year.mean().assign(households=by_year.size()).rename(index=str).to_dict("index")


def _equation(fit: TwoStageFit) -> Equation:
    return {
        "estimates": {name: (value, fit.errors[name]) for name, value in fit.coefficients.items()},
        "first_stage": fit.first_stage.to_dict("index"),
        "sargan": (fit.sargan, fit.overidentifying_restrictions, fit.sargan_p_value),
        "observations": fit.observations,
        "dropped": fit.dropped,
    }


def _variances(records: pd.DataFrame, min_cell: int) -> dict[str, Variances]:
    """The variance of log consumption per √(family size) by year: overall and by birth decade."""
    logs = records.log_consumption - np.log(records.family_size) / 2
    decade = (records.birth_year // 10 * 10).astype(int)
    groups = {"all": logs, **{str(born): part for born, part in logs.groupby(decade)}}
    return {name: _by_year(part, records.year, min_cell) for name, part in groups.items()}


def _by_year(logs: pd.Series, years: pd.Series, min_cell: int) -> Variances:
    squares = ((logs - logs.groupby(years).transform("mean")) ** 2).groupby(years)
    n = squares.count()
    found = pd.DataFrame({"variance": squares.sum() / (n - 1), "se": squares.sem()})
    return found[n >= max(min_cell, 2)].reset_index().to_dict("list")
