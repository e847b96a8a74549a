"""Names of the statistics, in the order computed, and of what is reported."""

from itertools import combinations

import numpy as np

FEWEST_AT_AN_AGE = 10  # households needed for a cross-sectional statistic at one age
ESTIMATES = (*(f"y{k}" for k in range(1, 6)), *(f"c{k}" for k in range(1, 8)))
STATISTICS = (
    *(f"median_{name}" for name in ESTIMATES),
    *(f"iqr_{name}" for name in ESTIMATES),
    *(f"corr_{a}_{b}" for a, b in combinations(ESTIMATES, 2)),
    "skewness",
    "kurtosis",
    "age_interaction",
    "inequality_trend",
    "first_income_mean",
    "first_income_sd",
    "income_variance",  # ours; the other 96 are the paper's
)
EXCESS_SENSITIVITY = np.array(["c5" in name for name in STATISTICS])
AGE_INTERACTION = np.array([name == "age_interaction" for name in STATISTICS])
HELD_BACK = EXCESS_SENSITIVITY | AGE_INTERACTION

RIVAL = 3.84  # another local minimum this close to the best fits about as well
NEARBY = 15.0  # and one this close may be the best under other simulation draws

# What is reported of the population.
REPORTED = (
    *("mu", "alpha", "rho", "theta", "nu"),
    *("delta", "gamma", "lambda"),
    *("tau", "exposure", "kappa"),
)
NEED_CONSUMPTION = ("delta", "gamma", "lambda", "exposure", "kappa", "m_c", "consumption")
PERCENTILES = tuple(range(5, 100, 5))
DECILES = {"p10": "10%", "p50": "50%", "p90": "90%"}
PERCENT = {"alpha": 100.0, "delta": 100.0}
