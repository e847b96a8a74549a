"""The demand for food, estimated where total consumption is seen and inverted where it is not.

    log food = (b₀ + b'shifters)·log consumption + g₀ + g'controls + error

A study's specification is one function from its records to a `Design`, applied to both surveys.
Log consumption and its products with the shifters are instrumented by each instrument and its
products with the same shifters (Blundell, Pistaferri and Preston, 2008).
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.imputation.two_stage import CONSTANT, TwoStageFit, two_stage_least_squares
from incomerisk.samples.wording import year_ranges

LOG_CONSUMPTION = "log_c"
"""Name of b₀; the coefficient of shifter `s` is `log_c:s`."""
FARTHEST = 2.0
"""The factor by which a year's mean imputed consumption may leave the range of the CE's years."""
LEAST_RECORDS = 20


@dataclass(frozen=True)
class Design:
    """What both surveys observe, a row per record. Neither frame holds a constant."""

    log_food: pd.Series
    shifters: pd.DataFrame
    controls: pd.DataFrame

    def take(self, rows: np.ndarray) -> "Design":
        """The records at these positions, as in a bootstrap draw or a half sample."""
        return Design(self.log_food.iloc[rows], self.shifters.iloc[rows], self.controls.iloc[rows])


@dataclass(frozen=True)
class GivenDemand:
    """An equation whose coefficients come from elsewhere, such as a printed table."""

    coefficients: pd.Series
    dropped: dict[str, str] = field(default_factory=dict)


Demand = TwoStageFit | GivenDemand


def dummies(values: pd.Series, levels: Iterable[object], name: str) -> pd.DataFrame:
    """A column `name_level` for each of `levels`, whether seen or not; NaN where `values` is."""
    known = values.notna()
    return pd.DataFrame(
        {f"{name}_{level}": values.isin([level]).astype(float).where(known) for level in levels},
        index=values.index,
    )


def mean_log_wages(hourly_wages: pd.DataFrame, cells: pd.DataFrame) -> pd.DataFrame:
    """The instruments: each column's mean log over the positive wages in the record's cell."""
    logs = np.log(hourly_wages.where((hourly_wages > 0) & np.isfinite(hourly_wages)))
    return logs.groupby([cells[name] for name in cells]).transform("mean")


def _interact(variables: pd.DataFrame, shifters: pd.DataFrame) -> pd.DataFrame:
    """Each variable alone, then times each shifter."""
    weights = np.vstack([np.ones(len(shifters)), shifters.to_numpy(float, na_value=np.nan).T])
    products = variables.to_numpy(float, na_value=np.nan).T[:, None, :] * weights
    suffixes = ["", *(f":{name}" for name in shifters)]
    names = [f"{name}{suffix}" for name in variables for suffix in suffixes]
    return pd.DataFrame(products.reshape(len(names), -1).T, columns=names, copy=False)


def estimate_demand(
    design: Design, log_consumption: pd.Series, instruments: pd.DataFrame
) -> TwoStageFit:
    """The demand equation on the complete records; rows are matched by position."""
    return two_stage_least_squares(
        design.log_food,
        endogenous=_interact(log_consumption.to_frame(LOG_CONSUMPTION), design.shifters),
        exogenous=design.controls,
        instruments=_interact(instruments, design.shifters),
    )


def _combine(demand: Demand, base: str, columns: pd.DataFrame, prefix: str = "") -> pd.Series:
    """The coefficient `base` plus the columns times theirs. A dropped regressor counts as zero."""
    names = [base, *(f"{prefix}{name}" for name in columns)]
    if unknown := set(names) - {*demand.coefficients.index, *demand.dropped}:
        raise ValueError(f"not in the estimated demand equation: {', '.join(sorted(unknown))}")
    weights = demand.coefficients.reindex(names, fill_value=0.0).to_numpy()
    values = columns.to_numpy(float, na_value=np.nan)
    return pd.Series(weights[0] + values @ weights[1:], columns.index)


def budget_elasticity(demand: Demand, design: Design) -> pd.Series:
    """b₀ + b'shifters: the elasticity of food to consumption for each record."""
    return _combine(demand, LOG_CONSUMPTION, design.shifters, f"{LOG_CONSUMPTION}:")


def impute_log_consumption(
    demand: Demand, design: Design, least_elasticity: float = 0.1
) -> pd.Series:
    """(log food − g₀ − g'controls) / elasticity; NaN where an input is missing.

    The inversion divides the demand error by the elasticity, so an elasticity below
    `least_elasticity` is an error and not a wild value of consumption.
    """
    needed = {n for n in demand.coefficients.index if n not in (CONSTANT, LOG_CONSUMPTION)}
    given = {*design.controls, *(f"{LOG_CONSUMPTION}:{name}" for name in design.shifters)}
    if lacking := needed - given:
        raise ValueError(f"the design lacks {', '.join(sorted(lacking))}")
    elasticity = budget_elasticity(demand, design)
    excess = design.log_food - _combine(demand, CONSTANT, design.controls)
    usable = np.isfinite(excess)
    if (flat := usable & (elasticity < least_elasticity)).any():
        raise InputError(
            f"Food demand: the budget elasticity is below {least_elasticity:g} for {flat.sum():,} "
            f"records (lowest {elasticity[flat].min():.3f}), so the equation cannot be inverted; "
            "the CE sample is too small or its instruments too weak for this specification"
        )
    return (excess / elasticity).where(usable)


def yearly_means(values: pd.Series, years: pd.Series) -> pd.Series:
    """The mean in each year that has enough records to be judged."""
    by_year = values.groupby(years)
    return by_year.mean()[by_year.count() >= LEAST_RECORDS]


def check_imputed(imputed: pd.Series, actual: pd.Series) -> None:
    """Refuse `yearly_means` of imputed log real consumption that leave the range of the CE's.

    An equation fitted on few years has price and year effects that run wild in the others.
    """
    low, high = actual.min(), actual.max()
    beyond = np.maximum(low - imputed, imputed - high)
    if (wild := beyond > np.log(FARTHEST)).any():
        year = beyond.idxmax()
        if year in actual.index:
            cause = "The demand equation does not fit the PSID's food; check the units of both"
        else:
            cause = (
                f"The CE sample has only {year_ranges(actual.index)}, and the demand equation does "
                "not carry to other years; add cexall.dta or the CE files of those years"
            )
        raise InputError(
            f"Imputed consumption is implausible in {year_ranges(imputed.index[wild])}: its mean "
            f"log is {imputed[year]:.2f} in {year}, where the CE's years range from {low:.2f} to "
            f"{high:.2f}. {cause}"
        )
