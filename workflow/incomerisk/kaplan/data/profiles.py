"""Second moments by potential experience, with their bootstrap draws (Appendix B).

Names: `var_x`, `cov_xy` and `corr_xy` for log wage w, hours h, earnings y, consumption c and wealth
k. A suffix after a colon marks another definition of consumption or another treatment of effects.
"""

from collections.abc import Callable

import numpy as np
import pandas as pd

from incomerisk.checkpoints import Attempt, Checkpoints, replicate, split_failures
from incomerisk.inference.bootstrap import percentile_interval, resample_households
from incomerisk.kaplan.data.first_stage import PERIOD, first_stage
from incomerisk.kaplan.data.samples import CONSUMPTION, levels
from incomerisk.kaplan.data.wealth import gini_profile, wealth_facts
from incomerisk.kaplan.records import Measured
from incomerisk.kaplan.settings import MomentSettings
from incomerisk.randomness import stream
from incomerisk.samples.residuals import residualise

Profiles = dict[str, np.ndarray]


class Resampled(Attempt, total=False):
    moments: dict[str, list[float | None]]


def by_experience(values: pd.Series, men: pd.DataFrame, settings: MomentSettings) -> np.ndarray:
    """The mean of `values` at each level of experience; NaN where there is no one."""
    return values.groupby(men["experience"]).mean().reindex(experience_levels(settings)).to_numpy()


def experience_levels(settings: MomentSettings) -> np.ndarray:
    low, high = settings["experience"]
    return np.arange(low, high + 1)


def pair_moments(residuals: pd.DataFrame, pairs: list[str], settings: MomentSettings) -> Profiles:
    """Variances, covariances and correlations of these pairs of one-letter columns.

    With `net_second_moments`, the products too are cleared of year or cohort effects.
    """

    def mean_product(first: str, second: str) -> np.ndarray:
        product = residuals[first] * residuals[second]
        if settings["net_second_moments"]:
            frame, period = residuals.assign(product=product), PERIOD[settings["effects"]]
            product = product.mean() + residualise(frame, "product", [period], kept=["experience"])
        return by_experience(product, residuals, settings)

    found = {f"var_{x}": mean_product(x, x) for x in sorted(set("".join(pairs)))}
    for x, y in map(tuple, pairs):
        found[f"cov_{x}{y}"] = mean_product(x, y)
        with np.errstate(invalid="ignore", divide="ignore"):
            found[f"corr_{x}{y}"] = found[f"cov_{x}{y}"] / np.sqrt(
                found[f"var_{x}"] * found[f"var_{y}"]
            )
    return found


def labor_moments(residuals: pd.DataFrame, settings: MomentSettings, *more: str) -> Profiles:
    found = pair_moments(residuals, ["wh", *more], settings)
    return found | {"var_y": found["var_w"] + found["var_h"] + 2 * found["cov_wh"]}


def wealth_moments(men: pd.DataFrame, settings: MomentSettings) -> Profiles:
    """The share without wealth, its Gini, and among owners its moments with wages and hours.

    Those moments are of log wealth, but for `corr_kw_levels`.
    """
    asked, at = men.dropna(subset=["wealth"]), experience_levels(settings)
    owners = asked[asked["wealth"] > 0]
    if owners.empty:
        return {}
    both = owners.assign(k=np.log(owners["wealth"]), K=owners["wealth"])
    moments = pair_moments(first_stage(both, list("kKwh"), "year")[0], ["kw", "kh", "Kw"], settings)
    found = {name: values for name, values in moments.items() if "k" in name} | {
        "corr_kw_levels": moments["corr_Kw"],
        "gini_k": gini_profile(owners, at),
        "gini_k_all": gini_profile(asked, at),
        "no_k": by_experience((asked["wealth"] <= 0).astype(float), asked, settings),
    }
    return found | wealth_facts(asked, found, at, settings["young_below"])


def psid_moments(men: pd.DataFrame, settings: MomentSettings) -> Profiles:
    residuals = first_stage(men, list("wh"), settings["effects"])[0]
    found = labor_moments(residuals, settings) | wealth_moments(men, settings)
    return found | {"mean_hours": np.array([men["hours"].mean()])}


def ce_moments(men: pd.DataFrame, settings: MomentSettings) -> Profiles:
    residuals = first_stage(men, list("cwh"), settings["effects"])[0]
    return labor_moments(residuals, settings, "cw", "ch")


def variants(
    men: pd.DataFrame, measure: Callable[..., Profiles], settings: MomentSettings
) -> Profiles:
    """The moments under each treatment of effects and each definition of consumption at hand."""
    cases = {
        name: (men, settings | {"effects": name, "net_second_moments": True}) for name in PERIOD
    }
    for name in CONSUMPTION:
        if name in men and men[name].notna().any():
            cases[name] = (men.assign(c=men[name]), settings)
    return {
        f"{moment}:{name}": values
        for name, case in cases.items()
        for moment, values in measure(*case).items()
    }


def resample(men: pd.DataFrame, survey: str, rng: np.random.Generator) -> pd.DataFrame:
    """Whole careers from the PSID; households within each level of experience from the CE."""
    if survey == "psid":
        return resample_households(men, rng)
    drawn = men.groupby("experience").sample(frac=1, replace=True, random_state=rng)
    return drawn.reset_index(drop=True)


def measure_profiles(
    men: pd.DataFrame,
    survey: str,
    settings: MomentSettings,
    replications: int,
    seed: int,
    store: Checkpoints,
) -> Measured:
    """One survey's moments, their bootstrap draws and 95% bands, and the size of each cell."""
    measure = psid_moments if survey == "psid" else ce_moments

    def one_draw(index: int) -> Resampled:
        """A level of experience with no one in it is absent, which is no failure."""
        found = measure(resample(men, survey, stream(seed, "kaplan", survey, index)), settings)
        kept = {name: [x if np.isfinite(x) else None for x in at] for name, at in found.items()}
        return {"moments": kept}

    values, experience = measure(men, settings), experience_levels(settings)
    records, sentence = split_failures(
        replicate(one_draw, range(replications), store, f"Kaplan {survey.upper()} bootstrap")
    )
    draws = {
        name: np.array([record["moments"].get(name, value * np.nan) for record in records], float)
        for name, value in values.items()
    }
    counts = {"all": men["experience"]}
    if survey == "psid":
        counts["wealth"] = men.loc[men["wealth"] > 0, "experience"]
    groups = men.groupby("experience")["schooling"].nunique().reindex(experience, fill_value=0)
    found = Measured(
        experience=experience,
        values=values | variants(men, measure, settings),
        draws=draws,
        bands={name: percentile_interval(draw) for name, draw in draws.items()},
        bootstrap=sentence,
        settings=settings,
        counts={
            name: at.value_counts().reindex(experience, fill_value=0).to_numpy()
            for name, at in counts.items()
        },
        every_group=(groups == men["schooling"].nunique()).to_numpy(),
    )
    if survey == "psid":
        found["levels"] = levels(men, settings["young_below"])
    return found
