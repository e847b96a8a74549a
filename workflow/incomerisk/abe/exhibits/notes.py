"""What many exhibits share: the notes on the sample, and the marks on what is in doubt."""

from collections.abc import Mapping

from incomerisk.abe.exhibits import labels
from incomerisk.abe.model.parameters import (
    FACTORS,
    HOUSEHOLD,
    LOADINGS,
    LOCATIONS,
    NAMES,
    indices_of,
)
from incomerisk.abe.records import Estimate

INCOME = ("mu", "alpha", "rho", "theta", "nu", "tau")
CONSUMPTION = ("delta", "gamma", "lambda", "exposure", "kappa")
REASONS = {
    "bound": "on a bound of the search",
    "singular": "no separate effect on any statistic",
    "flat": "its 95% interval is wider than the range searched",
}
FEEDS = {
    "rho": "tau",
    "theta": "tau",
    "gamma": "exposure",
    "lambda": "exposure kappa",
    "nu": "kappa",
}


def sample_notes(estimated: Estimate) -> list[str]:
    sample = estimated["sample"]
    few, constant = (step["dropped"] for step in estimated["left_out"])
    notes = [
        f"{estimated['households']} households aged {sample['ages'][0]}-{sample['ages'][1]}; left "
        f"out were {few} with too few observations and {constant} with no variation.",
        *sample["notes"],
    ]
    return notes + ([] if estimated["fit"]["converged"] else ["The search did not converge."])


def resting_on(parameter: str) -> set[str]:
    """The reported quantities that a distribution parameter moves."""
    if parameter not in LOCATIONS + LOADINGS:
        return {"kappa"} if parameter.startswith("log_") else set()
    row = NAMES.index(parameter) if NAMES.index(parameter) < FACTORS else indices_of(parameter)[0]
    moved = {HOUSEHOLD[row], *FEEDS.get(HOUSEHOLD[row], "").split()}
    moved |= {"income"} if moved & {*INCOME, "m_y"} else set()
    return moved | ({"consumption"} if moved & {*CONSUMPTION, "m_c"} else set())


def flag_note(estimated: Estimate) -> list[str]:
    flags = estimated["flags"]
    listed = [f"{labels.parameter_label(n)}, {REASONS[flags[n]]}" for n in NAMES if n in flags]
    start = "† Not identified by the data, or resting on a parameter that is not"
    return [f"{start}: {'; '.join(listed)}."] if flags else []


def marked(names: Mapping[str, str], estimated: Estimate) -> dict[str, str]:
    """Labels, with a dagger on what rests on a parameter that the data do not identify."""
    doubtful = set(estimated["flags"]).union(*map(resting_on, estimated["flags"]))
    return {name: f"{label} †" if name in doubtful else label for name, label in names.items()}


def rival_note(estimated: Estimate, names: Mapping[str, str]) -> list[str]:
    """Which of `names` another local minimum disputes."""
    listed = [label for name, label in names.items() if name in estimated["contested"]]
    start = "Another local minimum fits about as well, and lies outside the 95% interval of"
    return [f"{start}: {'; '.join(listed)}."] if listed else []
