"""The draft's Figures 1-3, which sketch how consumption tells HIP from RIP, computed exactly."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.gs.model.linear_quadratic import LinearQuadratic, Paths
from incomerisk.study import exhibit

HIP = LinearQuadratic(sigma_beta=0.05, lambda_=1.0, rho=1.0, sigma_eta=0.1)
MODELS = {"RIP": replace(HIP, sigma_beta=0.0), "HIP": HIP}
PEOPLE = ("Individual 1", "Individual 2")
SETTING = (
    f"Linear-quadratic model with illustrative values: ρ = {HIP.rho:g}, σ_η = {HIP.sigma_eta:g}, "
    f"γ = {HIP.bond_price:g}, T = {HIP.periods}, and σ_β = {HIP.sigma_beta:g} under HIP."
)


def _incomes(income: np.ndarray) -> list[Series]:
    years = np.arange(1, len(income) + 1)
    return [Series(who, years, income[:, i], "connected", color=i) for i, who in enumerate(PEOPLE)]


def _forecast(
    model: LinearQuadratic, paths: Paths, alpha: np.ndarray, i: int, t: int, until: int
) -> tuple[np.ndarray, np.ndarray]:
    """The years from t on, and what individual i expects in year t to earn in them."""
    years, beta, z = np.arange(t, until + 1), paths.beta_belief[t - 1], paths.z_belief[t - 1]
    return years, model.forecast(t, alpha[i], beta[i], z[i], years)


def _income_panel(income: np.ndarray, alpha: np.ndarray, t: int, until: int) -> Panel:
    """Both incomes, with the forecasts that each model makes in year t."""
    series = _incomes(income)
    for (name, model), kind in zip(MODELS.items(), ("dotted", "dashed"), strict=True):
        paths = model.live(income, alpha, 0.0)
        for i in range(len(PEOPLE)):
            forecast = _forecast(model, paths, alpha, i, t, until)
            label = f"{name} forecast, {i + 1}"
            series.append(Series(label, *forecast, kind, color=i))
    return Panel(f"Income, and forecasts made in year {t}", "Year", "Income", series)


def _by_model(title: str, ylabel: str, outcome: Callable[[LinearQuadratic], np.ndarray]) -> Panel:
    values = np.array([outcome(model) for model in MODELS.values()])
    bars = [Series("", list(MODELS), values[:, i], "bars", color=i) for i in range(len(PEOPLE))]
    return Panel(title, "Model", ylabel, bars, hlines=[0])


@exhibit("gs2008_figure_1", "Draft Figure 1: Telling HIP from RIP by consumption changes", "model")
def same_rise() -> Figure:
    """Figure 1: after different pasts, the same rise in income is bad news for one individual."""
    alpha = np.ones(2)
    income = alpha + np.cumsum([[0.14, 0.02]] * 5 + [[0.04, 0.04]], axis=0)
    change = _by_model(
        "Response in year 6",
        "Change in consumption",
        lambda model: np.diff(model.live(income, alpha, 0.0).consumption, axis=0)[-1],
    )
    note = (
        "Both incomes rise by the same amount in year 6. Under HIP individual 1 had expected more, "
        "lowers the estimate of β and cuts consumption. Neither knows anything of β at the start."
    )
    return Figure([_income_panel(income, alpha, 5, 7), change], [note, SETTING])


@exhibit("gs2008_figure_2", "Draft Figure 2: Telling HIP from RIP by consumption levels", "model")
def same_level() -> Figure:
    """Figure 2: at the same income, faster past growth means higher consumption under HIP."""
    growth = np.array([0.1, 0.02])
    alpha = 1.3 - 3 * growth
    income = alpha + np.outer([1, 2, 3], growth)
    level = _by_model(
        "Consumption in year 3",
        "Consumption",
        lambda model: model.live(income, alpha, 0.0).consumption[-1],
    )
    note = (
        "Both earn the same in year 3. Under RIP they expect the same income ever after; under HIP "
        "individual 1 infers a higher β and consumes more."
    )
    return Figure([_income_panel(income, alpha, 3, 8), level], [note, SETTING])


@exhibit("gs2008_figure_3", "Draft Figure 3: Prior knowledge of income growth", "model")
def prior_knowledge() -> Figure:
    """Figure 3: with the same history, consumption differs as far as β was known at the start."""
    alpha, beta, shown = np.ones(2), np.array([0.08, 0.0]), 0.75
    income = alpha + np.outer([1, 2, 3], [0.04, 0.04])

    def live(known: float) -> Paths:
        return replace(HIP, lambda_=np.sqrt(1 - known)).live(income, alpha, known * beta)

    blind = _forecast(HIP, live(0.0), alpha, 0, 3, 8)
    forecasts = [
        Series("Income of both", [1, 2, 3], income[:, 0], "connected", color="black"),
        Series("Forecast without prior knowledge", *blind, "dotted", color="gray"),
    ]
    shares, levels = np.linspace(0, 1, 21), []
    consumption = np.array([live(known).consumption[-1] for known in shares])
    for i, who in enumerate(PEOPLE):
        label = f"{who}, β = {beta[i]:g}"
        forecasts.append(Series(label, *_forecast(HIP, live(shown), alpha, i, 3, 8), color=i))
        levels.append(Series(label, shares, consumption[:, i], color=i))
    note = (
        "The known share of the variance of β is the draft's λ, and 1 − λ² in the published paper. "
        "Each prior mean is that share of the true β."
    )
    panels = [
        Panel(f"Forecasts in year 3, known share {shown}", "Year", "Income", forecasts),
        Panel("Consumption in year 3", "Known share of the variance of β", "Consumption", levels),
    ]
    return Figure(panels, [note, SETTING])
