"""Labels and sentences that the tables and the figures share."""

from collections.abc import Mapping

import numpy as np

from incomerisk.kaplan.records import Estimate, Sample

PARAMETERS = {
    "gamma": "γ",
    "sigma": "σ",
    "mean_taste": "E(φ)",
    "log_mean_taste": "log E(φ)",
    "var_log_taste": "V(log φ)",
    "var_log_wealth": "V(log k₀)",
    "gini_wealth": "Gini(k₀)",
    "beta": "β",
}
MEANINGS = {
    "gamma": "risk aversion",
    "sigma": "curvature in leisure",
    "mean_taste": "mean taste for leisure",
    "log_mean_taste": "mean taste for leisure",
    "var_log_taste": "spread of tastes",
    "var_log_wealth": "spread of wealth at entry",
    "gini_wealth": "spread of wealth at entry",
    "beta": "discount factor",
}
DESCRIBED = {name: f"{PARAMETERS[name]}, {meaning}" for name, meaning in MEANINGS.items()}
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
REPORTED = ("gamma", "sigma", "mean_taste", "var_log_taste", "gini_wealth", "beta")
SOURCE_OF = {"mean_taste": "log_mean_taste", "gini_wealth": "var_log_wealth"}  # what is estimated
OUTCOMES = {
    "log_consumption": "Log consumption",
    "log_hours": "Log hours",
    "wealth": "Wealth",
    "utility": "Present value of utility",
}
FACTORS = {
    "preferences": "Preferences",
    "fixed_effect": "Fixed effect",
    "initial_wealth": "Initial wealth",
    "wage_shocks": "Wage shocks",
}


def sample_notes(*samples: Sample) -> list[str]:
    """What each survey behind an exhibit covers, and which years it lacks. Table A1 says more."""
    sentences = [sample["note"].removesuffix(".").split(". ") for sample in samples]
    brief = [said for first, *rest in sentences for said in (first, *filter(_on_years, rest))]
    return [". ".join(brief) + "."]


def _on_years(sentence: str) -> bool:
    return sentence.startswith("Missing")


def _rounded(value: float) -> str:
    digits, _, power = f"{value:.3g}".partition("e")
    return digits + (power and f" × 10{str(int(power)).translate(RAISED)}")


def parameter_values(estimates: Mapping[str, float]) -> str:
    return ", ".join(
        f"{PARAMETERS[key]} = {_rounded(estimates[key])}" for key in REPORTED if key in estimates
    )


def worst_mixing(estimate: Estimate) -> tuple[float, float]:
    """The largest R-hat and the smallest effective sample size; NaN if a chain never moved."""
    rhat, effective = list(estimate["rhat"].values()), list(estimate["effective_draws"].values())
    return float(np.max(rhat)), float(np.min(effective))


def mixing_warning(estimate: Estimate) -> list[str]:
    """A sentence for an exhibit that rests on least squares, since the chains have not mixed."""
    if estimate["mixed"]:
        return []
    rhat, effective = worst_mixing(estimate)
    return [
        f"The estimates are by least squares, since the chains have not mixed (R-hat {rhat:.2f}, "
        f"{effective:.0f} effective draws of {estimate['kept']:,})."
    ]


def estimate_warnings(estimate: Estimate) -> list[str]:
    """What a reader of an exhibit that is drawn at this estimate must know."""
    marks = estimate["marks"]
    bound = [label for name, label in PARAMETERS.items() if marks.get(name) == "bound"]
    against = [f"Against a bound of the prior: {', '.join(bound)}."] if bound else []
    return [*mixing_warning(estimate), *against]
