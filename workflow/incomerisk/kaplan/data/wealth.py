"""Wealth inequality in the PSID: its profiles, and the figures that the paper's text gives."""

import numpy as np
import pandas as pd

from incomerisk.kaplan.data.inequality import gini

HALF_CAREER = 20  # years of experience


def gini_profile(men: pd.DataFrame, levels: np.ndarray) -> np.ndarray:
    """The Gini of wealth at each level of experience; NaN where its mean is not positive."""
    wealth, experience = men["wealth"].to_numpy(), men["experience"].to_numpy()
    groups = (wealth[experience == level] for level in levels)
    return np.array([gini(group) if group.sum() > 0 else np.nan for group in groups])


def change(profile: np.ndarray, men: pd.DataFrame, levels: np.ndarray, until: int) -> float:
    """How much a line through the profile, weighted by the men, rises up to experience `until`."""
    counts = men["experience"].value_counts().reindex(levels, fill_value=0).to_numpy()
    used = np.isfinite(profile) & (levels <= until)
    if used.sum() < 2:
        return np.nan
    slope = np.polyfit(levels[used], profile[used], 1, w=np.sqrt(counts[used]))[0]
    return float(slope * (min(until, levels[-1]) - levels[0]))


def wealth_facts(
    asked: pd.DataFrame, profiles: dict[str, np.ndarray], levels: np.ndarray, young_below: int
) -> dict[str, np.ndarray]:
    """The statistics of Sections 2.2 and 4.3, each as a profile of length one."""
    wealth, owners = asked["wealth"].to_numpy(), asked[asked["wealth"] > 0]
    young = wealth[asked["experience"] < young_below]
    with np.errstate(divide="ignore", invalid="ignore"):
        facts = {
            "gini": gini(wealth),
            "mean_to_median": wealth.mean() / np.median(wealth),
            "corr_earnings": asked["wealth"].corr(asked["earnings"]),
            "young_gini": gini(young),
            "young_gini_solvent": gini(young[young >= 0]),
            "gini_change": change(profiles["gini_k"], owners, levels, levels[-1]),
            "gini_change_all": change(profiles["gini_k_all"], asked, levels, levels[-1]),
            "corr_change": change(profiles["corr_kw"], owners, levels, HALF_CAREER),
            "corr_change_levels": change(profiles["corr_kw_levels"], owners, levels, HALF_CAREER),
        }
    return {f"wealth_{name}": np.array([value]) for name, value in facts.items()}
