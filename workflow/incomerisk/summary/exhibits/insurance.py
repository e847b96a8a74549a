"""How much of a shock reaches consumption: by BPP's estimator, and in truth."""

from collections.abc import Iterator

from incomerisk.exhibits.table import Table, cells
from incomerisk.study import exhibit
from incomerisk.summary.exhibits.cautions import NAMES, Estimates, stand_ins, warnings
from incomerisk.summary.records import Coefficients, Form, Measures, Survey

ROWS = {
    "phi": "φ, persistent shock",
    "psi": "ψ, transitory shock",
    "true_persistent": "Persistent shock",
    "true_transitory": "Transitory shock",
    "bias_phi": "φ less the truth",
    "bias_psi": "ψ less the truth",
    "phi_programmed": "φ, persistent shock",
    "psi_programmed": "ψ, transitory shock",
}
SECTIONS = {
    "phi": "BPP's estimator, their model as written",
    "true_persistent": "True pass-through to consumption",
    "bias_phi": "Bias of the estimator",
    "phi_programmed": "BPP's estimator, as the authors' program computes it",
}
SHOCKS = {"phi": "persistent", "psi": "transitory"}
FEWEST_FOR_A_SPREAD = 10
Entry = tuple[str, str, float, float | None]
BLANK = float("nan")


def coefficient(fit: Coefficients, name: str) -> tuple[float, float | None]:
    """φ or ψ, blank if the estimator failed."""
    return fit.get("phi", (BLANK, None)) if name == "phi" else fit.get("psi", (BLANK, None))


def _column(
    key: str, fits: dict[Form, Coefficients], true: dict[str, float], spread: bool
) -> Iterator[Entry]:
    for name, shock in SHOCKS.items():
        for row, fit in ((name, fits["written"]), (f"{name}_programmed", fits["programmed"])):
            value, se = coefficient(fit, name)
            yield row, key, value, se if spread else None
        truth = true.get(shock, BLANK)
        yield f"true_{shock}", key, truth, None
        yield f"bias_{name}", key, coefficient(fits["written"], name)[0] - truth, None


def failures(survey: Survey, models: dict[str, Measures]) -> list[str]:
    """Where BPP's estimator gave no estimate."""
    found = []
    columns = {"data": survey["estimates"]} | {
        k: m["insurance"]["estimates"] for k, m in models.items()
    }
    for key, fits in columns.items():
        for form, fit in fits.items():
            start = f"{NAMES[key]}: BPP's estimator as {form} failed"
            if "failure" in fit:
                found.append(f"{start}: {fit['failure']}.")
            elif fit.get("failed"):
                found.append(f"{start} on {fit['failed']} of the panels, which are left out.")
    return found


def _loose(estimates: Estimates) -> list[str]:
    values = estimates["gs"]["parameters"]
    absent = " (and ε has no variance at this estimate)" if values["sigma_epsilon"] < 1e-3 else ""
    return [
        f"{NAMES['gs']}: households learn, and respond alike to shocks that they cannot tell "
        f"apart{absent}. Income is what is left after insurance of the share "
        f"θ = {values['theta']:.2f} of a surprise.",
        f"{NAMES['abe']}: consumption is food, the men went to college, and the one shock is more "
        "persistent for some than for others.",
        f"{NAMES['kaplan']}: shocks are to wages, income is earnings, and no measurement error is "
        "estimated. Elsewhere BPP's estimator takes error in income for a transitory shock, which "
        "pulls ψ to zero.",
    ]


@exhibit("summary_table_insurance", "How much of an income shock reaches consumption")
def insurance(survey: Survey, models: dict[str, Measures], estimates: Estimates) -> Table:
    entries = list(_column("data", survey["estimates"], {}, spread=True))
    own = {key: model["insurance"] for key, model in models.items()}
    panels = min(model["panels"] for model in own.values())
    for key, model in own.items():
        entries += _column(key, model["estimates"], model["true"], panels >= FEWEST_FOR_A_SPREAD)
    (first, last), (youngest, oldest) = survey["years"], survey["ages"]
    cut = [
        f"{NAMES[key]} {model['ages'][0]}–{model['ages'][1]}"
        for key, model in own.items()
        if model["ages"] != survey["ages"]
    ]
    notes = [
        "0 is full insurance and 1 is none. The data are the sample of Blundell, Pistaferri and "
        f"Preston (BPP): {survey['households']:,} households aged {youngest}–{oldest} in "
        f"{first}–{last}, with standard errors.",
        f"A model's column has the median and standard deviation over {panels} simulated copies of "
        "that sample, with its gaps and the model's measurement error"
        + (f", at the model's ages ({', '.join(cut)})." if cut else "."),
        "The true pass-through is cov(Δc, shock)/cov(Δy, shock) in the same lives, without error.",
        "Every model runs in yearly steps. If shocks in fact arrive within the year, the data's φ "
        "is overstated and its ψ understated.",
        *_loose(estimates),
        *estimates["bpp"]["missing"],
    ]
    return Table(
        cells(sorted(entries, key=lambda entry: list(ROWS).index(entry[0]))),
        ROWS,
        NAMES,
        notes,
        digits=3,
        sections=SECTIONS,
        warnings=[*failures(survey, models), *warnings(estimates)],
        stand_ins=stand_ins(estimates),
    )
