"""How the structural tables name and order their rows."""

from collections.abc import Iterable, Mapping

PARAMETERS = {
    "sigma_alpha": "σ_α",
    "sigma_beta": "σ_β (%)",
    "corr_alpha_beta": "corr(α, β)",
    "rho": "ρ",
    "sigma_eta": "σ_η",
    "sigma_epsilon": "σ_ε",
    "lambda": "λ",
    "lambda_known": "Share of growth variance known at 25",
    "theta": "θ",
    "delta": "δ",
    "psi": "ψ",
    "risk_aversion": "φ",
    "sigma_y": "σ_y",
    "mu_c": "μ_c",
    "sigma_c": "σ_c",
    "sigma_c0": "σ_c0",
    "sigma_c_persistent": "σ_cp",
    "rho_c": "ρ_c",
}
MEANINGS = {
    "sigma_alpha": "s.d. of income levels",
    "sigma_beta": "s.d. of growth rates",
    "corr_alpha_beta": "of level and growth",
    "rho": "persistence of shocks",
    "sigma_eta": "s.d. of persistent shocks",
    "sigma_epsilon": "s.d. of transitory shocks",
    "lambda": "prior uncertainty on growth",
    "theta": "insured share of surprises",
    "delta": "discount factor",
    "psi": "ease of borrowing",
    "risk_aversion": "risk aversion",
    "sigma_y": "s.d. of error in income",
    "mu_c": "mean error in consumption",
    "sigma_c": "s.d. of error in consumption",
    "sigma_c0": "s.d. of household's fixed error",
    "sigma_c_persistent": "s.d. of persistent error",
    "rho_c": "persistence of that error",
}
NAMED = PARAMETERS | {name: f"{PARAMETERS[name]}, {words}" for name, words in MEANINGS.items()}
COMBINATIONS = {
    "surprise_sd": "s.d. of surprises after insurance",
    "persistent_sd": "s.d. of persistent news",
}
INTERVALS = {
    f"{name}_{end}": f"{symbol}, {end} end"
    for name, symbol in PARAMETERS.items()
    for end in ("lower", "upper")
}
IMPLIED = {
    "wealth_to_income": "Median wealth to income",
    "max_constrained": "Peak share at the limit (%)",
    "max_constrained_age": "Age at that peak",
    "limit_25": "Debt limit at 25 / mean income",
    "limit_55": "Debt limit at 55 / mean income",
}
FIT = {"objective": "Objective × 1,000", "households": "Households"}
ROWS = NAMED | COMBINATIONS | INTERVALS | IMPLIED | FIT
DIGITS = {"max_constrained": 1, "max_constrained_age": 0, "limit_25": 2, "limit_55": 2}
DIGITS |= dict.fromkeys(INTERVALS, 2)
_SECTIONS = {
    "Income process": list(PARAMETERS)[:6],
    "Economic model": list(PARAMETERS)[6:12],
    "Measurement error": list(PARAMETERS)[12:],
    "What pins σ_η, σ_ε and θ, at age 40": list(COMBINATIONS),
    "95% profile intervals": list(INTERVALS),
    "Implied by the estimates": [*IMPLIED, *FIT],
}
REGRESSORS = {
    "constant": "Constant",
    "y_lag1": "Income, t − 1",
    "y_lag2": "Income, t − 2",
    "y_lead1": "Income, t + 1",
    "y_lead2": "Income, t + 2",
    "y_past_mean": "Mean income up to t − 3",
    "y_future_mean": "Mean income from t + 3",
    "y_past_growth": "Past income growth",
    "y_future_growth": "Future income growth",
    "c_lag1": "Consumption, t − 1",
    "c_lag2": "Consumption, t − 2",
    "c_lead1": "Consumption, t + 1",
    "c_lead2": "Consumption, t + 2",
    "variance": "Residual variance",
    "covariance": "Residual covariance",
}
MOMENTS = {
    "mean_y": "Mean of income",
    "variance_y": "Variance of income",
    "mean_c": "Mean of consumption",
    "variance_c": "Variance of consumption",
    "covariance": "Their covariance",
}


def sections(rows: Iterable[str]) -> dict[str, str]:
    """Each heading at the first of its rows that the table has."""
    present = set(rows)
    found = {title: [row for row in own if row in present] for title, own in _SECTIONS.items()}
    return {own[0]: title for title, own in found.items() if own}


def in_order(entries: Iterable[tuple]) -> list[tuple]:
    """Cells sorted by row, keeping the order of the columns."""
    return sorted(entries, key=lambda entry: list(ROWS).index(entry[0]))


def symbols(names: Iterable[str]) -> str:
    return ", ".join(PARAMETERS[name].removesuffix(" (%)") for name in names)


def as_in_the_draft(values: Mapping[str, float]) -> dict[str, float]:
    """The draft's λ is the share of the variance of β that is known at the start: 1 − λ²."""
    return {
        "lambda_known" if name == "lambda" else name: 1 - value**2 if name == "lambda" else value
        for name, value in values.items()
    }
