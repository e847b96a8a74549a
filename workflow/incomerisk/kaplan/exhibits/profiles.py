"""The surveys' moments by experience."""

from collections.abc import Mapping, Sequence

import numpy as np

from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.exhibits.table import Table, cells
from incomerisk.kaplan.exhibits.wording import sample_notes
from incomerisk.kaplan.records import LikeExtract, Measured, Sample, Surveys
from incomerisk.study import exhibit

EXPERIENCE = "Potential experience (years)"
SMOOTHING = 100
FEWEST_SHOWN = 30
FEWEST_FOR_ERRORS, FEWEST_FOR_BANDS = 10, 20  # bootstrap replications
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
WEALTH_ROWS = {
    "gini": "Gini",
    "mean_to_median": "Mean over median",
    "corr_earnings": "Correlation with earnings",
    "young_gini": "Gini of the young",
    "young_gini_solvent": "Gini of the young, debtors left out",
    "gini_change": "Gini of positive wealth",
    "gini_change_all": "Gini over all households",
    "corr_change": "Correlation of log wealth",
    "corr_change_levels": "Correlation of wealth in dollars",
}


def survey_of(moment: str) -> str:
    """Moments with consumption come from the CE, the others from the PSID."""
    return "ce" if "c" in moment.split("_")[1] else "psid"


def _has_bands(measured: Measured) -> bool:
    return max(map(len, measured["draws"].values()), default=0) >= FEWEST_FOR_BANDS


def shown(measured: Measured, moment: str) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Levels of experience, values and band, where a moment rests on enough men of every kind."""
    base, experience = moment.split(":")[0], np.array(measured["experience"])
    counts = measured["counts"]["wealth" if "k" in base else "all"]
    values = np.array(measured["values"].get(moment, experience * np.nan))
    band = np.array(measured["bands"].get(base, [values, values]))
    if not _has_bands(measured):
        band = band * np.nan
    kept = (np.array(counts) >= FEWEST_SHOWN) & np.isfinite(values)
    kept &= np.array(measured.get("every_group", True))
    return experience[kept], values[kept], band[:, kept]


def trend(values: np.ndarray) -> np.ndarray:
    """The Hodrick-Prescott trend, which solves (I + λD'D)τ = y for second differences D."""
    differences = np.diff(np.eye(len(values)), 2, axis=0)
    return np.linalg.solve(np.eye(len(values)) + SMOOTHING * differences.T @ differences, values)


def _profile(surveys: Surveys, moment: str) -> Panel:
    survey = survey_of(moment)
    x, y, (low, high) = shown(surveys[survey], moment)
    series = [
        Series("Estimate", x, y, "connected", low, high, "gray"),
        Series("Trend", x, trend(y), color=0),
    ]
    return Panel(f"{TITLES[moment]} ({survey.upper()})", EXPERIENCE, "", series)


def method_note(surveys: Surveys, bands: bool = True) -> str:
    measured = surveys.get("psid") or surveys["ce"]
    note = (
        f"Net of {measured['settings']['effects']} effects, schooling, race and experience. "
        f"Points on fewer than {FEWEST_SHOWN} men, or without some schooling group, are left out."
    )
    counted = [f"{s.upper()}: {surveys[s]['bootstrap']}" for s in ("psid", "ce") if s in surveys]
    if not bands or not any(map(_has_bands, surveys.values())):
        return note
    return " ".join([note, "Bands are 95% bootstrap intervals.", *counted])


def _variants(surveys: Surveys, moment: str, suffixes: Mapping[str, str]) -> Panel:
    series = []
    for color, (suffix, label) in enumerate(suffixes.items()):
        x, y, _ = shown(surveys[survey_of(moment)], moment + suffix)
        if len(x):
            y = y - y.mean()
            series += [
                Series("", x, y, "scatter", color=color),
                Series(label, x, trend(y), color=color),
            ]
    return Panel(TITLES[moment], EXPERIENCE, "Deviation from mean", series, hlines=[0])


@exhibit("kaplan_figure_a1", "Figure A1: Wages and hours in the PSID and in the CE")
def comparison(surveys: Surveys, samples: list[Sample], like_extract: LikeExtract) -> Figure:
    """Beside the extract's salaries stand the PSID's employees."""
    panels = []
    compared = {"PSID": surveys["psid"], "CE": surveys["ce"]}
    if like_extract:
        compared = {
            "PSID, employees": like_extract["surveys"]["psid"],
            "CE, salaries": surveys["ce"],
        }
    for moment in ("var_w", "var_y", "var_h", "corr_wh"):
        both = {label: shown(measured, moment) for label, measured in compared.items()}
        series = [Series(label, x, y, "line", *band) for label, (x, y, band) in both.items()]
        if like_extract:
            x, y, _ = shown(surveys["psid"], moment)
            series.append(Series("PSID, all men", x, y, "dashed", color="gray"))
        panels.append(Panel(TITLES[moment], EXPERIENCE, "", series))
    notes = [
        method_note(surveys),
        *([like_extract["note"]] if like_extract else []),
        *(sample["note"] for sample in samples),
    ]
    return Figure(panels, notes, columns=2)


def _profiles(moments: Sequence[str], surveys: Surveys, samples: list[Sample]) -> Figure:
    note = f"The trend is Hodrick and Prescott's, with smoothing {SMOOTHING}."
    if "gini_k" in moments:
        note += " Ginis and the share without wealth are of net worth itself, not of residuals."
    notes = [f"{method_note(surveys)} {note}", *sample_notes(*samples)]
    return Figure([_profile(surveys, moment) for moment in moments], notes, columns=2)


@exhibit("kaplan_figure_1", "Figure 1: Residual inequality in wages, consumption and hours")
def variances(surveys: Surveys, samples: list[Sample]) -> Figure:
    return _profiles(("var_w", "var_c", "var_h"), surveys, samples)


@exhibit("kaplan_figure_2", "Figure 2: Joint moments of wages, consumption and hours")
def correlations(surveys: Surveys, samples: list[Sample]) -> Figure:
    return _profiles(("corr_cw", "corr_ch", "corr_wh"), surveys, samples)


@exhibit("kaplan_figure_3", "Figure 3: Other definitions of consumption")
def definitions(ce: Measured, ce_sample: Sample) -> Figure:
    surveys = {"ce": ce}
    suffixes = {f":{name}": label for name, label in DEFINITIONS.items()}
    absent = [label for key, label in suffixes.items() if f"var_c{key}" not in ce["values"]]
    notes = [f"{method_note(surveys, bands=False)} Dots are estimates and lines their trends."]
    notes += [f"Not in these files: {', '.join(absent).lower()}."] if absent else []
    panels = [_variants(surveys, moment, suffixes) for moment in ("var_c", "corr_cw", "corr_ch")]
    return Figure(panels, [*notes, *sample_notes(ce_sample)], columns=2)


@exhibit("kaplan_figure_4", "Figure 4: The distribution of wealth over the life cycle")
def wealth_profiles(psid: Measured, psid_sample: Sample) -> Figure:
    moments = ("gini_k", "gini_k_all", "corr_kw", "corr_kw_levels", "no_k", "corr_kh")
    return _profiles(moments, {"psid": psid}, [psid_sample])


@exhibit("kaplan_table_wealth", "Wealth inequality in the PSID")
def wealth(psid: Measured, psid_sample: Sample) -> Table:
    """The figures on wealth that the paper gives in its text."""
    entries = []
    for row in WEALTH_ROWS:
        draws = np.ravel(psid["draws"].get(f"wealth_{row}", []))
        draws = draws[np.isfinite(draws)]
        value = psid["values"].get(f"wealth_{row}", [None])[0]
        error = draws.std(ddof=1) if len(draws) >= FEWEST_FOR_ERRORS else None
        entries.append((row, "value", value, error))
    sections = {
        "gini": "Net worth",
        "gini_change": "Change over a career",
        "corr_change": "Change in the correlation with wages, to 20 years of experience",
    }
    notes = [
        "A change is that of a line through a profile of Figure 4, weighted by the number of men. "
        "The paper gives one round figure for each, which stands beside both readings. The young "
        f"have under {psid['settings']['young_below']} years of experience.",
        f"Standard errors, in parentheses, are from a block bootstrap: {psid['bootstrap']}",
        *sample_notes(psid_sample),
    ]
    columns = {"value": "PSID"}
    return Table(cells(entries), WEALTH_ROWS, columns, notes, 2, sections, se_beside=True)


@exhibit("kaplan_figure_effects", "Inequality net of year or cohort effects")
def effects(surveys: Surveys, samples: list[Sample]) -> Figure:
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
    panels = [_variants(surveys, moment, suffixes) for moment in moments]
    return Figure(panels, [note, *sample_notes(*samples)], columns=2)
