"""Guvenen and Smith's estimator on a data frame."""

import warnings
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from incomerisk.gs.data.own_panel import FEWEST_OBSERVATIONS, FIRST, LAST, prepare
from incomerisk.gs.estimation.estimator import Estimation
from incomerisk.gs.estimation.objective import Objective
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.estimation.specification import Specification
from incomerisk.gs.exhibits.cautions import usable_errors, warnings_of
from incomerisk.gs.model.parameters import Parameters
from incomerisk.inference.tiktak import Schedule
from incomerisk.randomness import stream
from incomerisk.samples.clean_panel import clean_panel


@dataclass(frozen=True)
class Estimate:
    """`table` has a row for each estimated parameter, with `value` and `se`.

    `notes` say which rows were used, and which were left out and why.
    """

    parameters: Parameters
    table: pd.DataFrame
    objective: float
    notes: tuple[str, ...] = ()


def _fills_the_groups(panel: pd.DataFrame, spec: Specification) -> bool:
    """Whether each of the specification's age groups has enough rows for its regressions."""
    both = panel.dropna(subset=["log_income", "log_consumption"])
    ages = (both if spec.consumption and len(both) else panel.dropna(subset="log_income"))["age"]
    counts = np.histogram(ages, np.add([FIRST - 1, *spec.age_splits, spec.oldest], 0.5))[0]
    return bool(counts.min() >= FEWEST_OBSERVATIONS)


def estimate(
    panel: pd.DataFrame,
    wealth_to_income: float | None = None,
    specification: Specification | None = None,
    *,
    pretests: int = 200,
    starts: int = 4,
    seed: int = 1,
) -> Estimate:
    """Estimate by indirect inference on a long panel with a row per household and wave.

    The columns are `id`, `age`, `log_income` and, if there are any, `log_consumption` and `year`.
    Waves may have any spacing, and the parameters are yearly. Without consumption the income
    process alone is estimated, and without `wealth_to_income` the wealth moment is dropped. If the
    panel does not fill the specification's age groups, they are fitted to its ages.

    An estimate on a bound, or one that the data do not identify, raises a warning and has no
    standard error; the others' errors take it as known. A fitted variance of income or consumption
    that misses the data's raises one too.
    """
    frame, spec = clean_panel(panel, needs_year=False), specification or Specification()
    # The draws go to households in the order of their own ids.
    ids = pd.to_numeric(frame["label"], errors="coerce")
    frame["id"] = frame.groupby([ids, "label"], dropna=False).ngroup()
    as_asked = _fills_the_groups(frame, spec)
    oldest = spec.oldest if as_asked else LAST
    facts = prepare(frame, wealth_to_income, list(spec.age_splits), "panel", oldest)[1]
    fitted = facts["settings"]
    spec = replace(spec, consumption=spec.consumption and fitted.get("consumption", True))
    if not as_asked:
        spec = replace(spec, oldest=fitted["oldest"], age_splits=tuple(fitted["age_splits"]))
    # Ages beyond the regressions' still inform the profile of mean income.
    sample = Sample.from_long(prepare(frame, None, [], "panel")[0], wealth_to_income)
    objective = Objective(sample, spec, stream(seed, "gs", "panels"))
    schedule = Schedule(pretests, starts, wave_size=min(max(starts // 4, 2), 8), patience=3)
    found = Estimation(objective, schedule, bootstrap_draws=200, seed=seed).finish()
    for warning in warnings_of(found):
        warnings.warn(warning, stacklevel=2)
    errors = pd.Series(usable_errors(found))
    table = pd.DataFrame({"value": pd.Series(found["parameters"])[errors.index], "se": errors})
    parameters = Parameters.from_dict(found["parameters"])
    return Estimate(parameters, table, found["objective"], tuple(facts["notes"]))
