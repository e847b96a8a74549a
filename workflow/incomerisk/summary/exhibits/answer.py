"""Both tables in one picture."""

import numpy as np

from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.study import exhibit
from incomerisk.summary.exhibits.cautions import NAMES, Estimates, stand_ins, warning
from incomerisk.summary.exhibits.insurance import SHOCKS, coefficient, failures
from incomerisk.summary.exhibits.risk import interval_of
from incomerisk.summary.records import Measures, Survey

DATA = "Survey data"
NO_RISK, LEARNT, RISK = "#1f4e79", "#e9b987", "#c8502d"
PASSED, INSURED = "#5b4a8a", "#cfe3dc"
Z = 1.96


def _bars(label: str, shares: dict[str, float], color: str) -> Series:
    names, values = [NAMES[key] for key in shares], 100 * np.array(list(shares.values()))
    return Series(label, names, values, "bars", color=color)


def _risk(models: dict[str, Measures]) -> Panel:
    shares = {key: model["risk"]["shares"] for key, model in models.items()}
    known = _bars("Known at entry", {k: s["known_at_entry"] for k, s in shares.items()}, NO_RISK)
    low, high = 100 * np.array([interval_of(model["risk"]) for model in models.values()]).T
    first, last = models["gs"]["risk"]["ages"]
    return Panel(
        "Lifetime inequality",
        f"% of variance, ages {first}–{last}",
        "",
        [
            Series(known.label, known.x, known.y, "bars", low, high, NO_RISK),
            _bars(
                "Risk: growth, learnt later",
                {key: own["learnt"] for key, own in shares.items()},
                LEARNT,
            ),
            _bars("Risk: shocks", {key: own["shocks"] for key, own in shares.items()}, RISK),
        ],
        xlim=(0, 108),
        sideways=True,
    )


def _insurance(survey: Survey, models: dict[str, Measures], name: str) -> Panel:
    own, shock = {key: model["insurance"] for key, model in models.items()}, SHOCKS[name]
    true = {key: model["true"].get(shock, np.nan) for key, model in own.items()}
    value, se = coefficient(survey["estimates"]["written"], name)
    copies = [
        coefficient(model["estimates"]["written"], name)[0] if shock in model["true"] else np.nan
        for model in own.values()
    ]
    found = 100 * np.array([*copies, value])
    reach = 100 * np.array([*[np.nan] * len(copies), Z * (se or np.nan)])
    names, ends = [*(NAMES[key] for key in own), DATA], (found - reach, found + reach)
    return Panel(
        f"A {shock} shock",
        "% of the change in income",
        "",
        [
            _bars("Reaches consumption", true, PASSED),
            Series("As BPP would estimate it", names, found, "points", *ends, "black"),
            _bars(
                "Insured", {key: np.maximum(1 - share, 0) for key, share in true.items()}, INSURED
            ),
        ],
        sideways=True,
    )


@exhibit("summary_figure_answer", "How much of income is risk, and how much of the risk is insured")
def answer(survey: Survey, models: dict[str, Measures], estimates: Estimates) -> Figure:
    notes = [
        "Bars are the truth in each model, at our estimates. Diamonds are the estimator of "
        "Blundell, Pistaferri and Preston (BPP) on the data, and on copies of them drawn from each "
        "model. Lines are 95% intervals, where the tables have one. "
        "Kaplan's shocks are to wages. Alan, Browning and Ejrnæs "
        "measure food, and have no transitory shock. Guvenen and Smith's households cannot tell "
        "the two shocks apart.",
        *(f"{NAMES[key]}: {text}" for key, text in stand_ins(estimates).items()),
    ]
    return Figure(
        [_risk(models), *(_insurance(survey, models, name) for name in SHOCKS)],
        notes,
        warnings=[*failures(survey, models), warning(estimates)],
    )
