"""What many exhibits share: the notes on the sample, and the marks on what is in doubt."""

from collections.abc import Collection, Mapping

from incomerisk.abe.exhibits import labels
from incomerisk.abe.model.parameters import (
    FACTORS,
    HOUSEHOLD,
    LOADINGS,
    LOCATIONS,
    NAMES,
    indices_of,
)
from incomerisk.abe.model.statistics import RIVAL, STATISTICS
from incomerisk.abe.records import Estimate, Minimum
from incomerisk.exhibits.table import Mark

INCOME = ("mu", "alpha", "rho", "theta", "nu", "tau")
CONSUMPTION = ("delta", "gamma", "lambda", "exposure", "kappa")
POOR_FIT = 3.0  # χ² over its degrees of freedom; it averages about 1.5 when the model is true
MISSED_VARIANCE = 1.3  # a ratio, either way
REASONS = {
    "bound": "on a bound of the search",
    "singular": "with no separate effect on any statistic",
    "flat": "with a 95% interval wider than the range searched",
}
MARKS: dict[str, Mark] = {"bound": "bound", "singular": "unidentified", "flat": "unidentified"}
FEEDS = {
    "rho": "tau",
    "theta": "tau",
    "gamma": "exposure",
    "lambda": "exposure kappa",
    "nu": "kappa",
}


def sample_notes(estimated: Estimate) -> list[str]:
    """Who is in the sample; for a user's panel, what became of every row, and what is held."""
    sample = estimated["sample"]
    few, constant = (step["dropped"] for step in estimated["left_out"])
    who = f"{estimated['households']:,} households aged {sample['ages'][0]}-{sample['ages'][1]}"
    others = [f"{few:,} with too few waves"] if few else []
    others += [f"{constant:,} whose series do not vary"] if constant else []
    if "own" not in sample:
        left_out = f"; left out were {' and '.join(others)}" if others else ""
        return [f"{who}{left_out}.", *sample["notes"]]
    own, used = sample["own"], estimated["rows"]
    parts = [f"{count:,} {reason}" for reason, count in own["left_out"].items()]
    if rest := own["rows"] - used - sum(own["left_out"].values()):
        parts.append(f"{rest:,} of whole households ({' and '.join(others)})")
    rows = f"The estimator uses {used:,} of {own['rows']:,} rows, from {who}."
    rows += f" Rows left out: {'; '.join(parts)}." if parts else ""
    pairs = (f"{name} {d:.3f} ({m:.3f})" for name, (d, m) in estimated["variances"].items())
    check = f"Variances of logs in the data (and the model), winsorised at 1%: {', '.join(pairs)}."
    return [rows, *sample["notes"], *own["held"].values(), check]


def sample_warnings(estimated: Estimate) -> list[str]:
    """That the search stopped short; for a user's panel, also that the model does not suit it."""
    found = [] if estimated["fit"]["converged"] else ["The search did not converge."]
    if "own" not in estimated["sample"]:
        return found
    test = estimated["tests"]["overidentification"]
    if test["statistic"] > POOR_FIT * max(test["degrees"], 10):
        found.append(
            f"The model fits this panel poorly (χ² of {test['statistic']:.0f} on {test['degrees']} "
            "degrees of freedom), and the standard errors assume that it is true."
        )
    on_rate = estimated["statistics"]["se"][STATISTICS.index("median_c2")]
    if on_rate < 1e-8 and "gamma/p50" in estimated["population"]:
        found.append(
            "The interest rate does not vary in these years, so only the form of the model tells "
            "γ from δ and λ. The ratio ϑ = λ/γ is measured."
        )
    found += [
        f"The model's variance of log {name}, {model:.3f}, misses the data's, {data:.3f}."
        for name, (data, model) in estimated["variances"].items()
        if not 1 / MISSED_VARIANCE < model / data < MISSED_VARIANCE
    ]
    return [*estimated["sample"]["own"]["warnings"], *found]


def resting_on(parameter: str) -> set[str]:
    """The reported quantities that a distribution parameter moves."""
    if parameter not in LOCATIONS + LOADINGS:
        return {"kappa"} if parameter.startswith("log_") else set()
    row = NAMES.index(parameter) if NAMES.index(parameter) < FACTORS else indices_of(parameter)[0]
    moved = {HOUSEHOLD[row], *FEEDS.get(HOUSEHOLD[row], "").split()}
    moved |= {"income"} if moved & {*INCOME, "m_y"} else set()
    return moved | ({"consumption"} if moved & {*CONSUMPTION, "m_c"} else set())


def flag_warning(estimated: Estimate, shown: Collection[str]) -> list[str]:
    """The parameters that the data do not identify, among those behind what is `shown`."""
    flags = {n: why for n, why in estimated["flags"].items() if {n, *resting_on(n)} & set(shown)}
    groups = {
        reason: [labels.parameter_label(n) for n in NAMES if flags.get(n) == why]
        for why, reason in REASONS.items()
    }
    listed = [f"{', '.join(names)}, {reason}" for reason, names in groups.items() if names]
    start = "† Not identified by the data, or resting on a parameter that is not"
    return [f"{start}: {'; '.join(listed)}."] if flags else []


def marked(names: Mapping[str, str], estimated: Estimate) -> dict[str, str]:
    """Labels, with a dagger on what rests on a parameter that the data do not identify."""
    doubtful = set(estimated["flags"]).union(*map(resting_on, estimated["flags"]))
    return {name: f"{label} †" if name in doubtful else label for name, label in names.items()}


def rivals(estimated: Estimate) -> list[Minimum]:
    """The estimate, and the other minima that fit about as well."""
    highest = estimated["fit"]["objective"] + RIVAL
    return [found for found in estimated["minima"] if found["objective"] < highest]


def rival_warning(estimated: Estimate, names: Mapping[str, str]) -> list[str]:
    """Which of `names` another local minimum disputes."""
    listed = [label for name, label in names.items() if name in estimated["contested"]]
    start = (
        "Another minimum of the objective fits about as well, and is outside the 95% interval of"
    )
    return [f"{start} {'; '.join(listed)}."] if listed else []
