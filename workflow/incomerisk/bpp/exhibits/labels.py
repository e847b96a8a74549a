"""The rows that the study's tables share: their order, labels and digits."""

from collections.abc import Iterable

PARAMETERS = {
    "phi": "φ: response to permanent shocks",
    "phi_early": "φ before the break",
    "phi_late": "φ from the break on",
    "psi": "ψ: response to transitory shocks",
    "psi_early": "ψ before the break",
    "psi_late": "ψ from the break on",
    "theta": "θ: moving-average coefficient",
    "var_xi": "σ²_ξ: taste shocks",
    "var_zeta": "σ²_ζ: permanent shocks",
    "var_epsilon": "σ²_ε: transitory shocks",
    "theta_var_epsilon": "θσ²_ε",
    "var_u": "σ²_u: consumption error",
}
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


def dated(rows: Iterable[str], shock: str) -> list[str]:
    """The rows `shock_YEAR`, in order."""
    return sorted({row for row in rows if row.rpartition("_")[0] == shock})


def year_of(row: str) -> int:
    return int(row.rpartition("_")[2])
