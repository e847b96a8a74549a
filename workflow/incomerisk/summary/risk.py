"""Lifetime income, the shares of its variance, and intervals for a share.

Lifetime income is the mean of log income over a span of ages, without measurement error.
"""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit, logit, ndtri

from incomerisk.errors import InputError
from incomerisk.summary.records import Shares

TAILS = (0.025, 0.975)


def span(ages: Sequence[int], first_age: int, years: int) -> slice:
    """Where `ages` lie in a working life of so many `years`."""
    first, last = ages
    if not first_age <= first <= last < first_age + years:
        raise InputError(
            f"config: summary.ages: no age lies in that span and in every model's working life "
            f"(the latest start is {first}, the earliest end {last})"
        )
    return slice(first - first_age, last - first_age + 1)


def shares_of(total: float, known: float, learnt: float = 0.0) -> Shares:
    """From variances: all that is neither known nor learnt arrives as shocks."""
    return {
        "known_at_entry": float(known / total),
        "learnt": float(learnt / total),
        "shocks": float(max(total - known - learnt, 0.0) / total),
    }


def percentile_interval(draws: Sequence[float], fewest: int) -> tuple[float, float] | None:
    """The middle 95% of the draws, if there are enough of them."""
    if len(draws) < fewest:
        return None
    low, high = np.quantile(draws, TAILS)
    return float(low), float(high)


def logit_interval(share: float, se: float) -> tuple[float, float]:
    """A 95% interval that is symmetric in log odds, and so stays inside [0, 1]."""
    share = float(np.clip(share, 1e-9, 1 - 1e-9))
    low, high = expit(logit(share) + ndtri(TAILS) * se / (share * (1 - share)))
    return float(low), float(high)
