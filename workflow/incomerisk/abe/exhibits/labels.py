"""How parameters and statistics are printed."""

from incomerisk.abe.model.parameters import HOUSEHOLD, LOADINGS, LOCATIONS, indices_of
from incomerisk.abe.model.statistics import DECILES

SYMBOLS = {
    "mu": "μ",
    "alpha": "α",
    "rho": "ρ",
    "theta": "θ",
    "nu": "ν",
    "delta": "δ",
    "gamma": "γ",
    "lambda": "λ",
    "tau": "τ",
    "exposure": "ϑ",
    "kappa": "κ",
    "m_y": "m_{y}",
    "m_c": "m_{c}",
}
MEANINGS = {
    "mu": "mean log income at the first age",
    "alpha": "income trend (×100)",
    "rho": "persistence of income (AR)",
    "theta": "weight of last year's shock (MA)",
    "nu": "s.d. of income shocks",
    "delta": "discount rate (×100)",
    "gamma": "relative risk aversion",
    "lambda": "response of marginal utility",
    "tau": "cumulative effect on income",
    "exposure": "effect on consumption",
    "kappa": "income's share in shocks",
}
SECTIONS = {
    "mu": "Income parameters",
    "delta": "Consumption parameters",
    "tau": "The effect of an income shock",
}
OTHER_PARAMETERS = {
    "b_0": "b_{0}",
    "b_1": "b_{1}",
    "log_sigma_a": "log σ_a",
    "log_sigma_b": "log σ_b",
    "log_d": "log d",
    "psi_age": "ψ_age",
}
OTHER_MEANINGS = {
    "b_0": "shift in initial income",
    "b_1": "log scale of initial income",
    "log_sigma_a": "non-income shock, state a",
    "log_sigma_b": "non-income shock, state b",
    "log_d": "mean of state a",
    "psi_age": "change in λ with age",
}
OTHER_STATISTICS = {
    "skewness": "Skewness of w",
    "kurtosis": "Kurtosis of w",
    "age_interaction": "corr(w, u·age)",
    "inequality_trend": "Trend in IQR of consumption",
    "first_income_mean": "Mean of first income",
    "first_income_sd": "S.d. of first income",
    "income_variance": "Variance of log income",
}


def household_label(name: str) -> str:
    return f"{SYMBOLS[name]}, {MEANINGS[name]}"


def symbol(name: str) -> str:
    return SYMBOLS.get(name, f"the ratio for {name}")


def population_label(row: str, column: str) -> str:
    """The name of a percentile or of a correlation."""
    name = SYMBOLS.get(row, row.capitalize())
    return f"{name}, {DECILES[column]}" if column in DECILES else f"corr({name}, {SYMBOLS[column]})"


def parameter_label(name: str) -> str:
    """Its symbol, and the household parameter that it moves."""
    if name in LOCATIONS:
        row = LOCATIONS.index(name)
        return f"φ_{row + 1} ({SYMBOLS[HOUSEHOLD[row]]})"
    if name in LOADINGS:
        row, factor = indices_of(name)
        return f"ψ_{{{row + 1},{factor + 1}}} ({SYMBOLS[HOUSEHOLD[row]]})"
    return OTHER_PARAMETERS[name]


def parameter_row(name: str) -> str:
    """Its symbol, and what it does in words."""
    start = parameter_label(name).split(" (")[0]
    if name in LOCATIONS:
        return f"{start}, location of {SYMBOLS[HOUSEHOLD[LOCATIONS.index(name)]]}"
    if name not in LOADINGS:
        return f"{start}, {OTHER_MEANINGS[name]}"
    moved, factor = (SYMBOLS[HOUSEHOLD[place]] for place in indices_of(name))
    if moved == factor:
        return f"{start}, log of {moved}'s own spread"
    return f"{start}, loading of {moved} on {factor}'s factor"


def statistic_label(name: str) -> str:
    if name in OTHER_STATISTICS:
        return OTHER_STATISTICS[name]
    kind, *estimates = name.split("_")
    word = {"median": "median", "iqr": "IQR", "corr": "corr"}[kind]
    return f"{word}({', '.join(f'b_{{{estimate}}}' for estimate in estimates)})"
