"""The distribution parameters: their names, their search box and which of them are free.

Household parameter k is a transformation of the index
φ_k + Σ_{j<k} ψ_kj N_j + exp(ψ_kk) N_k, with N standard normal (equations 9-11). Those 65
parameters, the two of the initial condition and the three of the log-normal mixture are the
paper's 70. `psi_age` is the extension of its footnote 10.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from incomerisk.errors import InputError

HOUSEHOLD = ("mu", "alpha", "rho", "theta", "nu", "delta", "gamma", "lambda", "m_y", "m_c")
FACTORS = len(HOUSEHOLD)
ROWS, COLUMNS = zip(*((k, j) for k in range(FACTORS) for j in range(k + 1)), strict=True)

LOCATIONS = tuple(f"phi_{k + 1}" for k in range(FACTORS))
LOADINGS = tuple(f"psi_{k + 1}_{j + 1}" for k, j in zip(ROWS, COLUMNS, strict=True))
DISPERSIONS = tuple(f"psi_{k + 1}_{k + 1}" for k in range(FACTORS))
HOMOGENEOUS = ("b_0", "b_1", "log_sigma_a", "log_sigma_b", "log_d")
PAPER = LOCATIONS + LOADINGS + HOMOGENEOUS
NAMES = (*PAPER, "psi_age")
POSITION = {name: position for position, name in enumerate(NAMES)}
ABSENT = {name: -math.inf if name in DISPERSIONS else 0.0 for name in NAMES}

# The natural unit of each index: log points for μ, log points a year for α, else a logit or a log.
UNITS = (0.5, 0.02, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0)

LOCATION_BOX = (
    (-3.0, 3.0),  # μ, with log income centred
    (-0.2, 0.2),  # α
    (-4.0, 6.0),  # ρ from 0.02 to 0.998
    (-4.0, 4.0),  # θ from -0.96 to 0.96
    (-5.0, 1.0),  # ν from 0.007 to 2.7
    (-6.0, 6.0),  # δ from 0.0002 to 0.0998
    (-6.0, 6.0),  # γ from 0.54 to 14.96
    (-5.0, 4.0),  # λ from 0.007 to 55
    (-6.0, 1.0),  # measurement errors from 0.002 to 2.7
    (-6.0, 1.0),
)
OTHER_BOX = {
    "b_0": (-4.0, 4.0),
    "b_1": (-4.0, 3.0),
    "log_sigma_a": (-5.0, 2.0),
    "log_sigma_b": (-5.0, 2.0),
    "log_d": (-1.5, 0.6),  # d must stay under 1/π = 2
    "psi_age": (-0.25, 0.25),
}


def indices_of(name: str) -> tuple[int, int]:
    """Zero-based (household parameter, factor) of a loading."""
    place = LOADINGS.index(name)
    return ROWS[place], COLUMNS[place]


def box(name: str) -> tuple[float, float]:
    """Search bounds: wide, and the same for every data set."""
    if name in LOCATIONS:
        return LOCATION_BOX[LOCATIONS.index(name)]
    if name in OTHER_BOX:
        return OTHER_BOX[name]
    unit = UNITS[indices_of(name)[0]]
    if name in DISPERSIONS:
        return math.log(unit) - 4.0, math.log(unit) + 1.5
    return -4.0 * unit, 4.0 * unit


def check_names(names: Iterable[str]) -> None:
    """Refuse names that are not distribution parameters."""
    unknown = sorted(set(names) - set(NAMES))
    if unknown:
        raise InputError(
            f"config abe: unknown parameter {', '.join(unknown)}; expected phi_K, psi_K_J with "
            f"J <= K <= 10, {', '.join(OTHER_BOX)}"
        )


@dataclass(frozen=True)
class Specification:
    """The parameters to estimate, and the values of those held fixed. The rest are absent."""

    free: tuple[str, ...]
    fixed: Mapping[str, float]

    def freeing(self, name: str) -> "Specification":
        return specify([*self.free, name], {k: v for k, v in self.fixed.items() if k != name})

    def without(self, name: str) -> "Specification":
        return specify([other for other in self.free if other != name], self.fixed)


def specify(free: Iterable[str], fixed: Mapping[str, float] | None = None) -> Specification:
    """A checked specification. A parameter that is both free and fixed is fixed."""
    free, fixed = set(free), dict(fixed or {})
    check_names([*free, *fixed])
    if fixed.get("log_d", 0.0) >= math.log(2.0):
        raise InputError("config abe: log_d must be under log 2, or a shock would be negative")
    if not free - set(fixed):
        raise InputError("config abe: no parameter is free")
    return Specification(tuple(n for n in NAMES if n in free and n not in fixed), fixed)
