"""How much of the inequality in lifetime income is known at entry."""

from incomerisk.exhibits.table import Table, cells
from incomerisk.gs.model.parameters import Environment, Parameters
from incomerisk.study import exhibit
from incomerisk.summary.exhibits.cautions import NAMES, Estimates, stand_ins, warnings
from incomerisk.summary.models.guvenen_smith import variances
from incomerisk.summary.records import Measures, Risk

ROWS = {
    "known_at_entry": "Known at entry",
    "learnt": "Own growth rate, learnt later",
    "shocks": "Shocks",
    "known_low": "95% interval, lower end",
    "known_high": "95% interval, upper end",
    "rivals_low": "Rival minima, lowest",
    "rivals_high": "Rival minima, highest",
    "readings_low": "All readings, lowest",
    "readings_high": "All readings, highest",
    "fitting_low": "Readings that fit the variances, lowest",
    "fitting_high": "Readings that fit the variances, highest",
    "variance": "Variance of lifetime income",
    "entry_age": "Age at entry",
}
SECTIONS = {
    "known_at_entry": "Share of the variance of lifetime income",
    "known_low": "Uncertainty about the share known at entry",
    "variance": "Each model",
}
BLANK = float("nan")


def interval_of(risk: Risk) -> tuple[float, float]:
    return risk["interval"] or (BLANK, BLANK)


def _ranges(risk: Risk) -> dict[str, list[float]]:
    """The shares known at entry under other minima, and other readings of the data."""
    readings = risk.get("readings", [])
    return {
        "rivals": risk.get("rivals", []),
        "readings": [reading["known_at_entry"] for reading in readings],
        "fitting": [reading["known_at_entry"] for reading in readings if reading["fits"]],
    }


def _column(risk: Risk) -> dict[str, float]:
    shares = risk["shares"]
    ends = [end(found, default=BLANK) for found in _ranges(risk).values() for end in (min, max)]
    values = (
        *(shares["known_at_entry"], shares["learnt"], shares["shocks"], *interval_of(risk)),
        *(*ends, risk["variance"], risk["entry_age"]),
    )
    return dict(zip(ROWS, values, strict=True))


def _uncertainty(key: str, risk: Risk) -> str:
    if "draws" not in risk:
        rivals = "widened to hold every" if risk.get("rivals") else "and no search found a"
        return (
            f"The interval is the delta method's, with parameters on a bound held there, {rivals} "
            "rival minimum that fits about as well."
            if risk["interval"]
            else "The estimate has no covariance to give an interval."
        )
    if risk["interval"] is None:
        return f"{risk['draws']} bootstrap draws are too few for an interval."
    caveat = ", which is rough if a parameter is on a bound" if key == "gs" else ""
    return f"The interval holds 95% of {risk['draws']} bootstrap draws{caveat}."


def _true_shares(truth: dict[str, float], ages: list[int]) -> dict[tuple[str, str], float]:
    """The synthetic surveys are drawn from Guvenen and Smith's model."""
    total, known, learnt = variances(Parameters.from_dict(truth), Environment(), ages)
    shares = known / total, learnt / total, 1 - (known + learnt) / total
    return {(row, "gs"): share for row, share in zip(ROWS, shares, strict=False)}


@exhibit(
    "summary_table_risk", "How much of lifetime income is known at entry, and how much is risk"
)
def risk(models: dict[str, Measures], estimates: Estimates, truth: dict[str, float]) -> Table:
    own = {key: model["risk"] for key, model in models.items()}
    columns = {key: _column(risk) for key, risk in own.items()}
    ranges = [_ranges(risk) for risk in own.values()]
    empty = tuple(name for name in ranges[0] if not any(found[name] for found in ranges))
    rows = [row for row in ROWS if not row.startswith(empty)]
    first, last = own["gs"]["ages"]
    income = {
        "gs": "family income above the model's floor, after insurance; only here do people learn",
        "abe": "family income of college men, who know their own process",
        "kaplan": "men's wages; with hours as chosen, the share of earnings known at entry is "
        f"{own['kaplan']['of_earnings']:.2f}",
    }
    notes = [
        f"Lifetime income is mean log income at ages {first}–{last}, without measurement error. "
        "The known part is what a household expects of it before its first shock. Each study first "
        "takes out some observed traits, so these are shares of inequality among similar people.",
        *(f"{NAMES[key]}: {income[key]}. {_uncertainty(key, own[key])}" for key in own),
    ]
    if (of_gs := _ranges(own["gs"]))["readings"]:
        notes.append(
            f"The readings are Guvenen and Smith's {len(of_gs['readings'])} combinations of "
            f"estimator, imputation and sample, of which {len(of_gs['fitting']) or 'none'} fit the "
            "data's variances of income and consumption."
        )
    return Table(
        cells((row, key, column[row]) for row in rows for key, column in columns.items()),
        ROWS,
        NAMES,
        notes,
        digits=dict.fromkeys(ROWS, 2) | {"variance": 3, "entry_age": 0},
        sections=SECTIONS,
        warnings=warnings(estimates),
        stand_ins=stand_ins(estimates),
        truth=_true_shares(truth, own["gs"]["ages"]) if truth else {},
    )
