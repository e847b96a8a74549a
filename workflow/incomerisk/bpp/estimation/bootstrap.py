"""A household bootstrap through all three stages: imputation, residuals and minimum distance."""

from collections.abc import Collection

import pandas as pd

from incomerisk.bpp.data.demand import fit_demand
from incomerisk.bpp.data.growth import Growth
from incomerisk.bpp.data.residuals import residual_growth
from incomerisk.bpp.data.selection import estimation_sample
from incomerisk.bpp.estimation.estimate import estimator_of, point_estimates, summarise
from incomerisk.bpp.records import Batch, Draw
from incomerisk.bpp.settings import Specification
from incomerisk.checkpoints import Checkpoints, replicate
from incomerisk.inference.bootstrap import household_draw, resample_households
from incomerisk.randomness import stream


def bootstrap(
    psid: pd.DataFrame,
    ce: pd.DataFrame,
    specification: Specification,
    seed: int,
    replications: Collection[int],
    store: Checkpoints,
) -> Batch:
    """The `analytic` estimates, and the `draws`: each replication's parameters, twice over.

    `last_stage` redraws the PSID's residual growth rates alone, which is the uncertainty that the
    analytic standard errors measure. `all_stages` redraws CE and PSID households, then recomputes
    the instruments, the demand equation, the imputation, the first stage and the weights.
    """
    sample = estimation_sample(psid, specification)
    consumption, estimator = specification["consumption"], estimator_of(specification)
    growth = residual_growth(sample, fit_demand(ce, consumption), specification)

    def one(index: int) -> Draw:
        rng = stream(seed, "bpp", "bootstrap", index)
        rows = household_draw(len(growth.income), rng)
        redrawn = Growth(growth.years, growth.consumption[rows], growth.income[rows])
        demand = fit_demand(resample_households(ce, rng, "household"), consumption)
        rebuilt = residual_growth(resample_households(sample, rng, "person"), demand, specification)
        return {
            "last_stage": point_estimates(redrawn, estimator),
            "all_stages": point_estimates(rebuilt, estimator),
        }

    analytic = summarise(growth, **estimator, seed=seed)
    draws = [] if "failure" in analytic else replicate(one, replications, store, "bpp: bootstrap")
    return {"analytic": {"specification": specification, **analytic}, "draws": draws}
