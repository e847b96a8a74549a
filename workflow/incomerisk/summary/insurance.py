"""BPP's estimator on their sample and on a model's copies of it, and the true pass-through."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from incomerisk.bpp.data.demand import fit_demand
from incomerisk.bpp.data.growth import Growth, growth_rates
from incomerisk.bpp.data.residuals import residual_panel, subgroup
from incomerisk.bpp.data.selection import estimation_sample
from incomerisk.bpp.estimation.estimate import Estimator, estimate, estimator_of, point_estimates
from incomerisk.bpp.model.departures import DEPARTURES
from incomerisk.bpp.settings import Method, Specification
from incomerisk.inference.minimum_distance import EstimationFailure
from incomerisk.logs import progress
from incomerisk.samples.residuals import residualise
from incomerisk.summary.records import Coefficients, Form, Insurance, Survey

VARIABLES = ("log_income", "log_consumption")
FORMS: dict[Form, list[str]] = {"written": [], "programmed": list(DEPARTURES)}


@dataclass(frozen=True)
class Lives:
    """Arrays by [household, age], from `first_age` on.

    `true` and `measured` hold log income and log consumption, without and with measurement error.
    `shocks` has the innovations of each kind, which are independent of all that came before.
    """

    first_age: int
    true: tuple[np.ndarray, np.ndarray]
    measured: tuple[np.ndarray, np.ndarray]
    shocks: Mapping[str, np.ndarray]


Model = Callable[[np.ndarray, np.random.Generator], Lives]
"""New lives for households with these years of birth."""


def _estimator(method: Method, form: Form) -> Estimator:
    return {**estimator_of(method), "departures": FORMS[form]}


def survey_panel(psid: pd.DataFrame, ce: pd.DataFrame, spec: Specification) -> pd.DataFrame:
    """BPP's residuals by `id` and `year`, with one year of birth for each household."""
    sample = estimation_sample(psid, spec)
    panel = residual_panel(sample, fit_demand(ce, spec["consumption"]), spec)
    panel = panel[panel["id"].isin(subgroup(sample, spec))]
    born = np.floor(sample.groupby("person")["birth_year"].median())
    return panel.assign(born=panel["id"].map(born).astype(int)).reset_index(drop=True)


def on_survey(panel: pd.DataFrame, method: Method) -> Survey:
    """One φ and one ψ in yearly time, whatever break or aggregation `method` asks for."""
    method = {**method, "break_year": None, "time_aggregation": False}
    growth, ages = growth_rates(panel, method["min_cell"]), panel["year"] - panel["born"]

    def fit(form: Form) -> Coefficients:
        try:
            found = estimate(growth, **_estimator(method, form))
        except EstimationFailure as failure:
            return {"failure": str(failure)}
        return {"phi": found["phi"], "psi": found["psi"]}

    return {
        "method": method,
        "households": growth.households,
        "years": (int(panel["year"].min()), int(panel["year"].max())),
        "ages": (int(ages.min()), int(ages.max())),
        "estimates": {form: fit(form) for form in FORMS},
    }


def cells_of(panel: pd.DataFrame, lives: Lives) -> pd.DataFrame:
    """The rows of `panel` at the model's ages, with the `row` and `column` of each in `lives`."""
    column = panel["year"] - panel["born"] - lives.first_age
    cells = panel.assign(row=pd.factorize(panel["id"], sort=True)[0], column=column)
    return cells[column.between(0, lives.true[0].shape[1] - 1)]


def observed(cells: pd.DataFrame, lives: Lives) -> pd.DataFrame:
    """What the survey would hold of `lives`, after a first stage on year and year of birth."""
    at, copy = (cells["row"].to_numpy(), cells["column"].to_numpy()), cells.copy()
    for name, values in zip(VARIABLES, lives.measured, strict=True):
        copy[name] = np.where(cells[name].notna(), values[at], np.nan)
        copy[name] = residualise(copy, name, ["year", "born"])
    return copy


def comovements(cells: pd.DataFrame, lives: Lives, shock: np.ndarray) -> np.ndarray:
    """Sums of the shock times true growth of income, and of consumption, within ages."""
    growth = np.diff(lives.true, axis=2, prepend=np.nan)
    seen = np.zeros(shock.shape, bool)
    seen[cells["row"], cells["column"]] = cells["log_income"].notna()
    used = seen & np.roll(seen, 1, axis=1) & np.isfinite(growth).all(axis=0)
    mean = np.sum(shock, axis=0, where=used) / np.maximum(used.sum(axis=0), 1)
    return np.sum(growth * (shock - mean), axis=(1, 2), where=used)


def _attempt(growth: Growth, estimator: Estimator) -> dict[str, float] | str:
    try:
        return point_estimates(growth, estimator)
    except (ArithmeticError, np.linalg.LinAlgError) as failure:
        return str(failure)


def across_panels(attempts: Sequence[dict[str, float] | str]) -> Coefficients:
    """Medians and standard deviations, unless the estimator failed on most panels."""
    fits = [attempt for attempt in attempts if isinstance(attempt, dict)]
    if 2 * len(fits) < len(attempts):
        return {"failure": next(attempt for attempt in attempts if isinstance(attempt, str))}

    def centre(name: str) -> tuple[float, float | None]:
        values = [fit[name] for fit in fits]
        return float(np.median(values)), float(np.std(values, ddof=1)) if len(fits) > 1 else None

    return {"phi": centre("phi"), "psi": centre("psi"), "failed": len(attempts) - len(fits)}


def on_model(
    model: Model, panel: pd.DataFrame, method: Method, panels: int, rng: np.random.Generator
) -> Insurance:
    """The estimator on copies of `panel`, and cov(Δc, shock)/cov(Δy, shock) in the same lives."""
    born = panel.groupby("id")["born"].first().to_numpy()
    attempts: dict[Form, list[dict[str, float] | str]] = {form: [] for form in FORMS}
    sums: dict[str, np.ndarray] = {}
    for own in progress(rng.spawn(panels), "summary: panels"):
        lives = model(born, own)
        cells = cells_of(panel, lives)
        growth = growth_rates(observed(cells, lives), method["min_cell"])
        for form in FORMS:
            attempts[form].append(_attempt(growth, _estimator(method, form)))
        for kind, shock in lives.shocks.items():
            sums[kind] = sums.get(kind, 0.0) + comovements(cells, lives, shock)
    ages = lives.first_age + cells["column"]
    return {
        "ages": (int(ages.min()), int(ages.max())),
        "panels": panels,
        "estimates": {form: across_panels(attempts[form]) for form in FORMS},
        "true": {kind: float(c / y) for kind, (y, c) in sums.items() if y > 0},
    }
