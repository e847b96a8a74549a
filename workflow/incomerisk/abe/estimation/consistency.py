"""Do the published parameters (Table A.1) give the published Tables 2 to 6?"""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from incomerisk.abe.data.sample import real_rates
from incomerisk.abe.estimation.distribution import population
from incomerisk.abe.model.statistics import DECILES, PERCENT
from incomerisk.abe.records import CheckedCell, Consistency
from incomerisk.abe.settings import ConsistencySettings

Printed = Sequence[Mapping[str, str]]
ROUNDING = 0.01 / np.sqrt(12.0)  # the s.d. of rounding to two decimals


def published_parameters(table_a1: Printed) -> dict[str, float]:
    return {line["row"]: float(line["published"]) for line in table_a1 if line["column"] == "coef"}


def cohort_rates() -> np.ndarray:
    """Real rates by (age, cohort) for the cohorts aged 30 to 59 within 1961-2009."""
    return np.lib.stride_tricks.sliding_window_view(real_rates().loc[:2009].to_numpy(), 30).T


def check_consistency(
    printed: Mapping[str, Printed],
    settings: ConsistencySettings,
    burn_in: int,
    rng: np.random.Generator,
) -> Consistency:
    """Each printed cell beside its value in a large population, and its noise in small ones."""
    values, rate = published_parameters(printed["abe_table_a1"]), cohort_rates()
    implied = population(settings["population"], rate, burn_in, rng)(values)
    samples = [
        population(settings["sample"], rate, burn_in, rng)(values)
        for _ in range(settings["samples"])
    ]
    noise, found = pd.DataFrame(samples).std(), []
    for table in (f"abe_table_{number}" for number in range(2, 7)):
        for line in printed[table]:
            row, column, value = line["row"], line["column"], float(line["published"])
            if row == column:
                continue
            key, scale = f"{row}/{column}", PERCENT.get(row, 1.0) if column in DECILES else 1.0
            ours, spread = scale * implied[key], np.hypot(scale * noise[key], ROUNDING)
            z = (value - ours) / spread
            found.append(
                CheckedCell(
                    table=table,
                    row=row,
                    column=column,
                    printed=value,
                    implied=ours,
                    noise=spread,
                    z=z,
                )
            )
    return {"cells": found, "population": settings["population"], "sample": settings["sample"]}
