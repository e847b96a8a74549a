"""Figures of the model's fit and of its decompositions, and the index of all figures."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.kaplan import data_figures, diagnostic_exhibits
from incomerisk.kaplan.data_figures import EXPERIENCE, TITLES, method_note, shown, survey_of
from incomerisk.kaplan.wording import (
    FACTORS,
    OUTCOMES,
    Results,
    estimate_warnings,
    parameter_values,
    sample_notes,
)

FITTED = ("var_c", "var_y", "var_h", "cov_wh", "cov_cw", "cov_ch")
WEALTH_DATA = ("gini_k", "gini_k_all", "corr_kw", "corr_kw_levels", "no_k", "corr_kh")
WEALTH = ("gini_k", "gini_k_all", "no_k", "cov_kw", "cov_kh")


def _beside_data(results: Results, models: Mapping[str, Results], moment: str) -> Panel:
    """Data and models; second moments are centred on the levels of experience that are matched."""
    survey = survey_of(moment)
    x, y, band = shown(results[survey], moment)
    first, centred = results[survey]["experience"][0], moment.startswith(("var", "cov"))
    matched = np.isin(x - first, next(iter(models.values()))["ages"][survey])
    centre = y[matched].mean() if centred and matched.any() else 0.0
    low, high = band - centre
    series = [Series("Data", x, y - centre, "connected", low, high, "gray")]
    for place, (label, model) in enumerate(models.items()):
        profile = np.array(model["profiles"][moment])
        if centred and matched.any():
            profile -= profile[x[matched] - first].mean()
        kind = "dashed" if place else "line"
        series.append(Series(label, first + np.arange(len(profile)), profile, kind, color=place))
    return Panel(TITLES[moment], EXPERIENCE, "Deviation from mean" if centred else "", series)


def fit(case: str, label: str, moments: tuple[str, ...], results: Results) -> Figure:
    """Figures 6, 7 and 9 to 14. A robustness exercise has the benchmark beside it."""
    models = {label: results[case]}
    if label != "Model":
        models["Benchmark"] = results["estimate_benchmark"]
    notes = [
        f"{label}: {parameter_values(results[case]['estimates'])}.",
        method_note(results),
        *sample_notes(results),
    ]
    panels = [_beside_data(results, models, moment) for moment in moments]
    estimate = results[case if "mixed" in results[case] else "estimate_benchmark"]
    return Figure(panels, notes, columns=2, warnings=estimate_warnings(estimate))


def sources(results: Results) -> Figure:
    """Figure 8."""
    model, panels = results["estimated"], []
    for outcome, title in OUTCOMES.items():
        ages = model["by_age"][outcome]
        x = results["psid"]["experience"][0] + np.arange(len(ages))
        series = [
            Series(label, x, [100 * age[factor] / age["variance"] for age in ages], color=color)
            for color, (factor, label) in enumerate(FACTORS.items())
            if (outcome, factor) != ("utility", "preferences")
        ]
        joint = [
            100 - 100 * sum(age[factor] for factor in FACTORS) / age["variance"] for age in ages
        ]
        series.append(Series("Joint", x, joint, "dashed", color="gray"))
        panels.append(Panel(title, EXPERIENCE, "Percent of variance", series, ylim=(-2, 102)))
    notes = [
        "The share of the variance at each age that each factor explains alone, and that they "
        "explain only jointly, at the benchmark estimates. Utility is realised from that age on, "
        "at the middle taste for leisure. Every "
        f"type of entrant meets the same {model['histories']:,} histories of wage shocks.",
        *sample_notes(results),
    ]
    warnings = estimate_warnings(results["estimate_benchmark"])
    return Figure(panels, notes, columns=2, warnings=warnings)


FIGURES: dict[str, Callable[[Results], Figure]] = {
    "kaplan_figure_a1": data_figures.comparison,
    "kaplan_figure_1": partial(data_figures.profiles, ("var_w", "var_c", "var_h")),
    "kaplan_figure_2": partial(data_figures.profiles, ("corr_cw", "corr_ch", "corr_wh")),
    "kaplan_figure_3": data_figures.definitions,
    "kaplan_figure_4": partial(data_figures.profiles, WEALTH_DATA),
    "kaplan_figure_5": data_figures.wage_process,
    "kaplan_figure_6": partial(fit, "estimate_benchmark", "Model", FITTED),
    "kaplan_figure_7": partial(fit, "estimated", "Model", WEALTH),
    "kaplan_figure_8": sources,
    "kaplan_figure_9": partial(fit, "estimate_diagonal_weights", "Diagonal weights", FITTED),
    "kaplan_figure_10": partial(fit, "estimate_borrowing", "With borrowing", FITTED),
    "kaplan_figure_11": partial(fit, "high_risk_aversion", "High risk aversion", FITTED),
    "kaplan_figure_12": partial(fit, "high_initial_wealth", "High initial wealth", FITTED),
    "kaplan_figure_13": partial(fit, "estimate_no_age_effects", "No age effects", FITTED),
    "kaplan_figure_14": partial(fit, "estimate_cobb_douglas", "Cobb-Douglas", FITTED),
    "kaplan_figure_ridge": diagnostic_exhibits.ridge,
    "kaplan_figure_effects": data_figures.effects,
}
