"""Figures of the estimated model: the life cycle, profiles, the ridge and Euler errors."""

from typing import Literal

import numpy as np

from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.gs.exhibits import labels
from incomerisk.gs.exhibits.cautions import drawn_at, interval
from incomerisk.gs.exhibits.estimates import Truth
from incomerisk.gs.model.parameters import AGES
from incomerisk.gs.records import Combination, Estimate, FinerGrid, Profile, RidgePoint
from incomerisk.study import exhibit


def _fit_panel(estimate: Estimate, moment: str, variable: str) -> Panel:
    key, by_age = f"{moment}_{variable}", estimate["by_age"]
    data, reach = np.array(by_age["data"][key]), 1.96 * np.array(by_age["data"][f"{key}_se"])
    series = [
        Series("Data", AGES, data, "points", data - reach, data + reach, "gray"),
        Series("Model", AGES, by_age["model"][key], color=0),
    ]
    return Panel(f"{moment.capitalize()} of log {variable}", "Age", "", series)


@exhibit("gs_figure_life_cycle", "Model and data over the life cycle")
def life_cycle_figure(estimate: Estimate) -> Figure:
    model = {key: np.array(values) for key, values in estimate["by_age"]["model"].items()}
    fits = [
        _fit_panel(estimate, m, v) for m in ("mean", "variance") for v in ("income", "consumption")
    ]
    constrained = [Series("Model", AGES, 100 * model["constrained"], color=0)]
    sources = [
        Series("Known at 25", AGES, model["known_at_start"], color=1),
        Series("Risk", AGES, model["risk"], "dashed", color=2),
    ]
    panels = [
        *fits,
        Panel(
            "At the borrowing limit", "Age", "Percent of households", constrained, ylim=(0, None)
        ),
        Panel("Sources of income dispersion", "Age", "Variance of logs", sources, ylim=(0, None)),
    ]
    note = (
        "The benchmark estimate. Whiskers are 95% intervals; money is in units of mean income. The "
        "model's mean income is set to the data's, and the estimation targets none of the other "
        "profiles directly. The last panel splits true income above its minimum, after insurance."
    )
    return drawn_at(estimate, Figure(panels, [note], columns=2))


def _true_point(truth: Truth, x: str, y: str | None = None) -> list[Series]:
    """Where the synthetic surveys' parameters lie. Without `y`, on the horizontal axis."""
    if not truth or x not in truth:
        return []
    return [Series("Truth", [truth[x]], [truth[y] if y else 0], "points", color="black")]


@exhibit("gs_figure_profiles", "The objective's profile along each parameter", truth="truth")
def profile_figure(
    estimate: Estimate, profiles: list[list[Profile]], truth: Truth = None
) -> Figure:
    """`profiles` come job by job."""
    by_name = {profile["name"]: profile for share in profiles for profile in share}
    panels = [
        Panel(
            labels.PARAMETERS[name],
            "",
            "" if k % 4 else "Loss",
            [
                Series("", by_name[name]["values"], by_name[name]["losses"], "connected", color=0),
                *_true_point(truth, name),
            ],
            hlines=[0],
            vlines=[estimate["parameters"][name]],
        )
        for k, name in enumerate(estimate["errors"])
    ]
    note = (
        "The loss of auxiliary log likelihood when one parameter is moved from its estimate in "
        "Table I (the vertical line) and the others adjust. Curves span 2.5 standard errors on "
        "either side, or end at a bound. For λ its share of the largest feasible value is held."
    )
    if truth:
        note += " A black dot is the true value, before the imputation and the first stage."
    if profiles[0][0]["rough"]:
        note += " These are rough profiles, exact only near the estimate."
    return drawn_at(estimate, Figure(panels, [note], columns=4))


def _along_ridge(ridge: list[RidgePoint], name: str, color: int) -> Series:
    """A parameter or a combination at each σ_ε, with its 95% interval where it has one."""
    found = [
        step["combinations"].get(name)
        or Combination(
            value=step["parameters"][name],
            se=np.nan if name in step["on_bound"] else step["errors"].get(name, np.nan),
        )
        for step in ridge
    ]
    value, se = np.array([own["value"] for own in found]), np.array([own["se"] for own in found])
    held = [step["sigma_epsilon"] for step in ridge]
    label = labels.COMBINATIONS.get(name, "")
    return Series(label, held, value, "connected", *interval(name, value, se), color)


@exhibit("gs_figure_ridge", "Insurance against the size of transitory shocks", truth="truth")
def ridge_figure(estimate: Estimate, ridge: list[RidgePoint], truth: Truth = None) -> Figure:
    """θ and σ_η when σ_ε is held at one value after another, what stays put, and the cost."""
    held, losses = [step["sigma_epsilon"] for step in ridge], [step["loss"] for step in ridge]
    curves = {
        **{
            labels.NAMED[name]: [
                _along_ridge(ridge, name, 0),
                *_true_point(truth, "sigma_epsilon", name),
            ]
            for name in ("theta", "sigma_eta")
        },
        "What the data pin down, at age 40": [
            _along_ridge(ridge, name, k) for k, name in enumerate(labels.COMBINATIONS, start=1)
        ],
    }
    axis, found = labels.NAMED["sigma_epsilon"], [estimate["parameters"]["sigma_epsilon"]]
    panels = [
        Panel(title, axis, "", series, ylim=(0, None), vlines=found)
        for title, series in curves.items()
    ]
    cost = [Series("", held, losses, "connected", color=0)]
    panels.append(Panel("Loss of log likelihood", axis, "", cost, hlines=[0], vlines=found))
    note = (
        "Table I's benchmark, estimated again with σ_ε held at each value. Bands are 95% intervals "
        "given that value, and the vertical line is Table I's estimate. The loss is that of the "
        "auxiliary log likelihood, relative to that estimate."
    )
    empty = [] if ridge else ["The benchmark does not estimate σ_ε, so there is no ridge to draw."]
    return drawn_at(estimate, Figure(panels, [note], columns=2, warnings=empty))


@exhibit("gs_figure_euler", "Euler equation errors by age")
def euler_figure(finer: FinerGrid) -> Figure:
    grids = {"benchmark": ("Benchmark grid", "line"), "finer": ("Finer grid", "dashed")}
    titles: dict[Literal["mean", "p99"], str] = {
        "mean": "Mean absolute error",
        "p99": "99th percentile",
    }
    panels = [
        Panel(
            title,
            "Age",
            "Percent of consumption",
            [
                Series(label, AGES[:-1], 100 * np.array(finer["euler"][grid][key]), kind)
                for grid, (label, kind) in grids.items()
            ],
            ylim=(0, None),
        )
        for key, title in titles.items()
    ]
    notes = [
        "Errors at the states of simulated households off the borrowing limit, at the benchmark "
        "estimate, with expectations over 15 quadrature nodes."
    ]
    if np.isfinite(share := finer["euler"]["benchmark"]["positive_on_limit"]):
        notes.append(f"On the limit errors should be positive, and {share:.1%} of them are.")
    return Figure(panels, notes)
