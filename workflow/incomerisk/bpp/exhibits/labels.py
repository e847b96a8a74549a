"""The rows that the study's tables share: their order, labels and digits."""

import re
from collections.abc import Iterable

PARAMETERS = {
    "phi": "φ, pass-through of permanent shocks",
    "phi_early": "φ before the break, permanent shocks",
    "phi_late": "φ from the break on, permanent shocks",
    "psi": "ψ, pass-through of transitory shocks",
    "psi_early": "ψ before the break, transitory shocks",
    "psi_late": "ψ from the break on, transitory shocks",
    "theta": "θ, carry-over of transitory shocks",
    "var_xi": "σ²_ξ, variance of taste shocks",
    "var_zeta": "σ²_ζ, variance of permanent shocks",
    "var_epsilon": "σ²_ε, variance of transitory shocks",
    "theta_var_epsilon": "θσ²_ε, transitory autocovariance",
    "var_u": "σ²_u, variance of consumption error",
}
NAME = re.compile(rf"\b({'|'.join(PARAMETERS)})(?:_(\d+))?\b")
BY_YEAR = ("var_zeta", "var_epsilon", "var_u")
STATISTICS = {
    "p_equal_phi": ("p-value: φ does not change", 3),
    "p_equal_psi": ("p-value: ψ does not change", 3),
    "chi_squared": ("χ² statistic", 1),
    "p_fit": ("p-value: the model fits", 3),
    "p_zero": ("p-value: zero in every year", 3),
    "p_equal": ("p-value: equal in every year", 3),
    "households": ("Households", 0),
    "moments": ("Moments", 0),
    "parameters": ("Parameters", 0),
}


def symbol(row: str) -> str:
    return PARAMETERS[row].partition(",")[0]


def in_words(text: str) -> str:
    """`text` with σ²_ζ in 1985 for `var_zeta_1985`, and so on."""
    return NAME.sub(lambda name: symbol(name[1]) + (f" in {name[2]}" if name[2] else ""), text)


def dated(rows: Iterable[str], shock: str) -> list[str]:
    """The rows `shock_YEAR`, in order."""
    return sorted({row for row in rows if row.rpartition("_")[0] == shock}, key=year_of)


def year_of(row: str) -> int:
    return int(row.rpartition("_")[2])
