"""The parameters that are estimated, and the settings that are not."""

from dataclasses import asdict, dataclass, replace

import numpy as np

from incomerisk.gs.model.checks import (
    ANY,
    CORRELATION,
    NOT_NEGATIVE,
    POSITIVE,
    SHARE,
    ModelError,
    check_count,
    check_numbers,
)

FIRST_AGE = 25
WORKING_YEARS = 41
AGES = FIRST_AGE + np.arange(WORKING_YEARS)
RANGES = {
    **dict.fromkeys(["sigma_alpha", "sigma_beta", "sigma_eta", "sigma_epsilon"], NOT_NEGATIVE),
    **dict.fromkeys(["sigma_y", "sigma_c", "sigma_c0", "sigma_c_persistent"], NOT_NEGATIVE),
    **dict.fromkeys(["corr_alpha_beta", "rho_c"], CORRELATION),
    **dict.fromkeys(["lambda_", "theta", "psi"], SHARE),
    **dict.fromkeys(["delta", "risk_aversion"], POSITIVE),
    **dict.fromkeys(["rho", "mu_c"], ANY),
}


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """The paper's 14 parameters, in its order and units, and risk aversion.

    Log income is g(t) + α + βt + z + ε with z = ρz₋₁ + η. `sigma_beta` is in percent. A household
    starts out with a prior standard deviation of `lambda_`·σ_β on its own β, and is insured against
    the share `theta` of each surprise. `psi` runs from the tightest borrowing limit (0) to the
    natural one (1). The last six describe measurement error; of them `sigma_c_persistent` and
    `rho_c`, an AR(1) error in consumption, are not the paper's.
    """

    sigma_alpha: float
    sigma_beta: float
    corr_alpha_beta: float
    rho: float
    sigma_eta: float
    sigma_epsilon: float = 0.0
    lambda_: float = 0.0
    theta: float = 0.0
    delta: float = 0.95
    psi: float = 1.0
    risk_aversion: float = 2.0
    sigma_y: float = 0.0
    mu_c: float = 0.0
    sigma_c: float = 0.0
    sigma_c0: float = 0.0
    sigma_c_persistent: float = 0.0
    rho_c: float = 0.0

    def __post_init__(self) -> None:
        check_numbers("parameters", vars(self), dict.fromkeys(RANGES, ANY))
        if self.lambda_**2 + self.corr_alpha_beta**2 > 1 + 1e-9:
            raise ModelError(
                f"lambda = {self.lambda_} exceeds √(1 − corr²) with corr_alpha_beta = "
                f"{self.corr_alpha_beta}: a household that knows α knows more than that about β"
            )

    @classmethod
    def from_dict(cls, values: dict[str, float]) -> "Parameters":
        """From the names used in config and tables, where `lambda_` is `lambda`."""
        return cls(**{"lambda_" if k == "lambda" else k: float(v) for k, v in values.items()})

    def to_dict(self) -> dict[str, float]:
        return {name.rstrip("_"): value for name, value in asdict(self).items()}

    def without_measurement_error(self) -> "Parameters":
        errors = ("sigma_y", "mu_c", "sigma_c", "sigma_c0", "sigma_c_persistent", "rho_c")
        return replace(self, **dict.fromkeys(errors, 0.0))


@dataclass(frozen=True, kw_only=True)
class Environment:
    """What the estimation takes as given. Money is in units of average income.

    `replacement_rate` replaces Social Security by that share of the last income. With
    `observes_persistent_shock` households tell z from ε, as in the draft's RIP model. Median
    wealth is taken at the `observed` ages of the sample, or with `equal` weight on each age.
    """

    bond_price: float = 0.95
    last_age: int = 95
    mortality: bool = True
    minimum_income: float = 0.05
    borrowing: bool = True
    replacement_rate: float | None = None
    observes_persistent_shock: bool = False
    income_after_insurance: bool = True
    wealth_ages: str = "observed"

    def __post_init__(self) -> None:
        ranges = {"bond_price": POSITIVE, "minimum_income": NOT_NEGATIVE}
        if self.replacement_rate is not None:
            ranges["replacement_rate"] = POSITIVE
        check_numbers("environment", vars(self), ranges)
        check_count("environment: last_age", self.last_age, FIRST_AGE + WORKING_YEARS)
        if self.wealth_ages not in ("observed", "equal"):
            raise ModelError(f"wealth_ages must be 'observed' or 'equal', not {self.wealth_ages!r}")


@dataclass(frozen=True, kw_only=True)
class Grid:
    """Points for α, the two beliefs and savings (a multiple of 40), and quadrature nodes.

    Between beliefs the rule is `cubic`, or `bilinear` as in the paper, which overstates saving.
    """

    alpha: int = 6
    beta: int = 8
    z: int = 7
    savings: int = 40
    nodes: int = 4
    beliefs: str = "cubic"

    def __post_init__(self) -> None:
        for name, least in {"alpha": 2, "beta": 4, "z": 4, "savings": 40, "nodes": 2}.items():
            check_count(f"grid: {name}", getattr(self, name), least)
        if self.savings % 40:
            raise ModelError(f"grid: savings must be a multiple of 40, not {self.savings}")
        if self.beliefs not in ("cubic", "bilinear"):
            raise ModelError(f"{self}: beliefs must be 'cubic' or 'bilinear'")
