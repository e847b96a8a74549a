"""The specification chart: the estimates under every combination of readings and estimators."""

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np

from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.gs.exhibits import labels
from incomerisk.gs.exhibits.cautions import interval, usable_errors, variance_warnings
from incomerisk.gs.model.parameters import FIRST_AGE
from incomerisk.gs.records import Estimate
from incomerisk.study import exhibit

KNOWN = "known_share"
# Each axis spans what is economically possible or plausible, so that flat means robust.
AXES = {
    "rho": (0.0, 1.0),
    "theta": (0.0, 1.0),
    "sigma_alpha": (0.0, 0.7),
    "sigma_beta": (0.0, 3.0),
    "corr_alpha_beta": (-1.0, 1.0),
    "lambda": (0.0, 1.0),
    "delta": (0.9, 1.0),
    KNOWN: (0.0, 1.0),
}
TITLES = labels.NAMED | {
    "corr_alpha_beta": "corr(α, β)",
    "theta": "θ, insurance",
    "lambda": "λ, prior uncertainty",
    "sigma_beta": "σ_β (%), s.d. of growth",
    KNOWN: "Share known at 25",
}


def _value_and_error(estimate: Estimate, name: str) -> tuple[float, float]:
    if name != KNOWN:
        return estimate["parameters"][name], usable_errors(estimate).get(name, np.nan)
    if "by_age" not in estimate:
        return np.nan, np.nan
    model = estimate["by_age"]["model"]
    known, risk = (model[part][55 - FIRST_AGE] for part in ("known_at_start", "risk"))
    return known / (known + risk), np.nan


def _estimates_panel(
    estimates: Sequence[Estimate], name: str, groups: Sequence[str], truth: Mapping[str, float]
) -> Panel:
    value, se = np.array([_value_and_error(estimate, name) for estimate in estimates], float).T
    places, (lower, upper) = np.arange(len(estimates)), interval(name, value, se)
    series = [
        Series(group, k + 1, value[k], "points", lower[k], upper[k], n)
        for n, (group, k) in enumerate(zip(groups, np.split(places, len(groups)), strict=True))
    ]
    if name in truth:
        series.append(
            Series("Truth", [0, len(places) + 1], 2 * [truth[name]], "dashed", color="gray")
        )
    least, most, digits = np.nanmin(value), np.nanmax(value), 3 if name == "delta" else 2
    low, high = min(AXES[name][0], least), max(AXES[name][1], most)
    title = f"{TITLES[name]}: {least:z.{digits}f} to {most:z.{digits}f}".replace("-", "−")
    margin = 0.04 * (high - low)
    return Panel(title, "", "", series, (0, len(estimates) + 1), (low - margin, high + margin))


def _key_panel(estimates: Sequence[Estimate], levels: Sequence[Sequence[str]]) -> Panel:
    """A row for each departure from a factor's first level, with a dot where it applies."""
    chosen = list(product(*levels))
    rows = {
        level: [combination[k] == level for combination in chosen]
        for k, own in enumerate(levels)
        for level in own[1:]
    }
    rows["Variance missed"] = [bool(variance_warnings(estimate)) for estimate in estimates]
    names = list(rows)[::-1]
    row, place = np.nonzero([rows[name] for name in names])
    dots = [Series("", place + 1, row, "scatter", color="black")]
    limits = (0, len(estimates) + 1), (-0.6, len(names) - 0.4)
    return Panel("Key to the combinations", "Combination", "", dots, *limits, yticks=names)


@exhibit("gs_figure_readings", "The estimates under every reading and estimator", truth="truth")
def readings_figure(
    estimates: list[Estimate], levels: list[list[str]], truth: dict[str, float] | None = None
) -> Figure:
    """`estimates` follow the product of the factors' `levels`; the first factor gives the color."""
    groups = levels[0] if levels else [""]
    panels = [_estimates_panel(estimates, name, groups, truth or {}) for name in AXES]
    first = "; ".join(own[0] for own in levels)
    notes = [
        f"Each of the {len(estimates)} combinations has a search of its own, and each title gives "
        "their range. Whiskers are 95% intervals, conditional on any parameter that is on a bound. "
        "The share known at 25 is that of the variance of income at 55.",
        f"A dot in the key marks a departure from: {first}. Its last row marks estimates whose "
        "variance of income, its growth or consumption misses the data's.",
    ]
    stand_ins = [estimate["stand_in"] for estimate in estimates if estimate.get("stand_in")]
    notes += [f"In {stand_ins.count(text)} of them: {text}" for text in dict.fromkeys(stand_ins)]
    stuck = [str(k + 1) for k, e in enumerate(estimates) if not e["search"]["converged"]]
    warnings = [f"The search did not converge in combination {', '.join(stuck)}."] if stuck else []
    return Figure([*panels, *2 * [_key_panel(estimates, levels)]], notes, 2, warnings=warnings)
