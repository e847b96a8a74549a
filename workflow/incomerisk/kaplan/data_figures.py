"""Figures of the surveys' moments by experience, and of the wage process."""

from collections.abc import Mapping, Sequence

import numpy as np

from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.kaplan.wording import Results, sample_notes

EXPERIENCE = "Potential experience (years)"
SMOOTHING = 100
FEWEST_SHOWN = 30
TITLES = {
    "var_w": "Variance of log wages",
    "var_c": "Variance of log consumption",
    "var_h": "Variance of log hours",
    "var_y": "Variance of log earnings",
    "gini_k": "Gini of positive wealth",
    "gini_k_all": "Gini of wealth, all households",
    "corr_kw_levels": "Correlation of dollar wealth and wages",
    "no_k": "Share without positive wealth",
    **{
        f"{kind}_{pair}": f"{word} of {first} and {second}"
        for kind, word in (("cov", "Covariance"), ("corr", "Correlation"))
        for pair, first, second in (
            ("wh", "wages", "hours"),
            ("cw", "consumption", "wages"),
            ("ch", "consumption", "hours"),
            ("kw", "log wealth", "wages"),
            ("kh", "log wealth", "hours"),
        )
    },
}
DEFINITIONS = {
    "nondurables": "Nondurables",
    "nondurables_plus": "Nondurables and services",
    "total_expenditure": "Total expenditure",
}


def survey_of(moment: str) -> str:
    """Moments with consumption come from the CE, the others from the PSID."""
    return "ce" if "c" in moment.split("_")[1] else "psid"


def shown(measured: Results, moment: str) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Levels of experience, values and band, where a moment rests on enough men of every kind."""
    base, experience = moment.split(":")[0], np.array(measured["experience"])
    counts = measured["counts"]["wealth" if "k" in base else "all"]
    values = np.array(measured["values"].get(moment, experience * np.nan))
    band = np.array(measured["bands"].get(base, [values, values]))
    kept = (np.array(counts) >= FEWEST_SHOWN) & np.isfinite(values)
    kept &= np.array(measured.get("every_group", True))
    return experience[kept], values[kept], band[:, kept]


def trend(values: np.ndarray) -> np.ndarray:
    """The Hodrick-Prescott trend, which solves (I + λD'D)τ = y for second differences D."""
    differences = np.diff(np.eye(len(values)), 2, axis=0)
    return np.linalg.solve(np.eye(len(values)) + SMOOTHING * differences.T @ differences, values)


def _profile(results: Results, moment: str) -> Panel:
    survey = survey_of(moment)
    x, y, (low, high) = shown(results[survey], moment)
    series = [
        Series("Estimate", x, y, "connected", low, high, "gray"),
        Series("Trend", x, trend(y), color=0),
    ]
    return Panel(f"{TITLES[moment]} ({survey.upper()})", EXPERIENCE, "", series)


def method_note(results: Results, bands: bool = True) -> str:
    measured = results.get("psid") or results["ce"]
    note = (
        f"Net of {measured['settings']['effects']} effects, schooling, race and experience. "
        f"Points on fewer than {FEWEST_SHOWN} men, or without some schooling group, are left out."
    )
    counted = [f"{s.upper()}: {results[s]['bootstrap']}" for s in ("psid", "ce") if s in results]
    return " ".join([note, "Bands are 95% bootstrap intervals.", *counted]) if bands else note


def profiles(moments: Sequence[str], results: Results) -> Figure:
    """Figures 1, 2 and 4."""
    note = f"The trend is Hodrick and Prescott's, with smoothing {SMOOTHING}."
    if "gini_k" in moments:
        note += " Ginis and the share without wealth are of net worth itself, not of residuals."
    notes = [f"{method_note(results)} {note}", *sample_notes(results)]
    return Figure([_profile(results, moment) for moment in moments], notes, columns=2)


def _variants(results: Results, moment: str, suffixes: Mapping[str, str]) -> Panel:
    series = []
    for color, (suffix, label) in enumerate(suffixes.items()):
        x, y, _ = shown(results[survey_of(moment)], moment + suffix)
        if len(x):
            y = y - y.mean()
            series += [
                Series("", x, y, "scatter", color=color),
                Series(label, x, trend(y), color=color),
            ]
    return Panel(TITLES[moment], EXPERIENCE, "Deviation from mean", series, hlines=[0])


def definitions(results: Results) -> Figure:
    """Figure 3."""
    suffixes = {f":{name}": label for name, label in DEFINITIONS.items()}
    absent = [
        label for key, label in suffixes.items() if f"var_c{key}" not in results["ce"]["values"]
    ]
    notes = [f"{method_note(results, bands=False)} Dots are estimates and lines their trends."]
    notes += [f"Not in these files: {', '.join(absent).lower()}."] if absent else []
    panels = [_variants(results, moment, suffixes) for moment in ("var_c", "corr_cw", "corr_ch")]
    return Figure(panels, [*notes, *sample_notes(results)], columns=2)


def effects(results: Results) -> Figure:
    """The profiles when year or cohort effects leave the second moments too."""
    suffixes = {
        "": "As in Figures 1 and 2",
        ":year": "Net of year effects",
        ":cohort": "Net of cohort effects",
    }
    moments = ("var_w", "var_c", "var_h", "corr_wh", "corr_cw", "corr_ch")
    note = (
        "Appendix B takes year effects out of means only. Here year or cohort effects are taken "
        "out of the means and then out of the squares and products. Lines are trends."
    )
    panels = [_variants(results, moment, suffixes) for moment in moments]
    return Figure(panels, [note, *sample_notes(results)], columns=2)


def comparison(results: Results) -> Figure:
    """Figure A1. Beside the extract's salaries stand the PSID's employees."""
    panels, like = [], results.get("like_extract")
    surveys = {"PSID": results["psid"], "CE": results["ce"]}
    if like:
        surveys = {"PSID, employees": like["surveys"]["psid"], "CE, salaries": results["ce"]}
    for moment in ("var_w", "var_y", "var_h", "corr_wh"):
        both = {label: shown(measured, moment) for label, measured in surveys.items()}
        series = [Series(label, x, y, "line", *band) for label, (x, y, band) in both.items()]
        if like:
            x, y, _ = shown(results["psid"], moment)
            series.append(Series("PSID, all men", x, y, "dashed", color="gray"))
        panels.append(Panel(TITLES[moment], EXPERIENCE, "", series))
    notes = [method_note(results), *([like["note"]] if like else []), *sample_notes(results)]
    return Figure(panels, notes, columns=2)


def wage_process(results: Results) -> Figure:
    """Figure 5."""
    wages = results["wages"]
    x, benchmark = wages["experience"], wages["columns"]["benchmark"]
    parts = {
        "Fixed effect": np.full(len(x), benchmark["estimates"]["var_alpha"]),
        "Persistent": np.array(wages["persistent"]),
        "Transitory": np.array(benchmark["transitory"]),
    }
    variances = [Series("Total", x, np.sum(list(parts.values()), axis=0), color="black")]
    variances += [Series(label, x, y) for label, y in parts.items()]
    mean = [Series("", x, wages["profile"], color="black")]
    panels = [
        Panel("Mean log wage", EXPERIENCE, "Change since entry", mean),
        Panel("Variance of log wages", EXPERIENCE, "Variance", variances, ylim=(0, None)),
    ]
    return Figure(panels, ["The benchmark column of Table 2.", *sample_notes(results)])
