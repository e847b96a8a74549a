"""From files to the parameters that made them, with data from a model that shares no kernel."""

import numpy as np
import pandas as pd
import pytest

from incomerisk.surveys.synthetic.households import simulate_lives
from support.gs_model import CONFIG, SYNTHETIC

FAR_FROM_THE_PAPER = {
    **{
        "sigma_alpha": 0.4,
        "sigma_beta": 0.9,
        "corr_alpha_beta": 0.3,
        "rho": 0.55,
        "sigma_eta": 0.3,
    },
    **{"sigma_epsilon": 0.1, "lambda": 0.8, "theta": 0.15, "delta": 0.98, "psi": 0.3},
    **{"sigma_y": 0.08, "mu_c": -0.3, "sigma_c": 0.12, "sigma_c0": 0.15},
}


# Fixed, and only for what the data identify. σ_η, σ_ε and θ enter through two combinations; σ_α,
# corr(α, β), λ and ψ are too weakly identified by the paper's estimator to be held to anything.
FROM_RAW_FILES = {"rho": 0.12, "sigma_beta": 1.0, "delta": 0.016, "sigma_y": 0.03}
FROM_RAW_FILES |= {"sigma_c": 0.04, "sigma_c0": 0.07, "mu_c": 0.1}
FROM_RAW_FILES |= {"uninsured": 0.04, "lasting": 0.04}
FROM_A_PANEL = {"rho": 0.08, "sigma_beta": 0.5, "delta": 0.007, "sigma_y": 0.04}
FROM_A_PANEL |= {"sigma_c": 0.006, "sigma_c0": 0.04, "mu_c": 0.05}
FROM_A_PANEL |= {"uninsured": 0.03, "lasting": 0.04}


def column_of(project, name, column="benchmark"):
    table = pd.read_csv(project.results / "tables" / f"{name}.csv")
    return table[table["column"] == column].set_index("row")["value"].to_dict()


def with_combinations(values):
    """Adds the s.d. of the surprise after insurance, and of the revision of z, in steady state."""
    shock, noise = values["sigma_eta"] ** 2, values["sigma_epsilon"] ** 2
    unknown = shock
    for _ in range(200):
        unknown = values["rho"] ** 2 * unknown * noise / (unknown + noise) + shock
    surprise = np.sqrt(unknown + noise)
    return values | {"uninsured": (1 - values["theta"]) * surprise, "lasting": unknown / surprise}


def misses(estimates, truth, tolerances):
    """The quantities that are not within their tolerance, as NaN never is."""
    found, true = with_combinations(estimates), with_combinations(truth)
    return {
        name: (found[name], true[name])
        for name, allowed in tolerances.items()
        if not abs(found[name] - true[name]) <= allowed
    }


@pytest.mark.parametrize(
    ("truth", "tolerances"),
    [(SYNTHETIC["parameters"], FROM_RAW_FILES), (FAR_FROM_THE_PAPER, FROM_A_PANEL)],
)
def test_a_planted_wrong_value_misses(truth, tolerances):
    assert not misses(truth, truth, tolerances)
    for name in {*tolerances, "sigma_eta", "sigma_epsilon", "theta"} & set(truth):
        for wrong in (np.nan, 99.0):
            assert misses(truth | {name: wrong}, truth, tolerances), name
    assert misses(truth | {"theta": truth["theta"] + 0.2}, truth, tolerances)
    assert misses(
        CONFIG["experiments"]["joint"]["truth"] | {"mu_c": truth["mu_c"]}, truth, tolerances
    )


def test_synthetic_raw_files_lead_back_to_their_parameters(replicated):
    # Imputation rescales consumption a little, and the survey's income is before tax. The first
    # stage's cohort effects absorb part of the age profile, which lowers δ by about 0.01.
    found = column_of(replicated, "gs_table_1")
    assert not misses(found, SYNTHETIC["parameters"], FROM_RAW_FILES)


def test_panel_gs_recovers_parameters_far_from_the_published_ones(replicated, tmp_path):
    rng = np.random.default_rng(5)
    lives = simulate_lives(FAR_FROM_THE_PAPER, [-0.5, 0.02, -0.0003], 3000, rng)
    year = lives["age"] - rng.integers(15, 56, 3000)[lives["life"]]
    panel = lives.rename(columns={"life": "id"}).assign(year=2000 + year)
    panel = panel[year.between(0, 15) & (rng.random(len(panel)) > 0.05)]
    income = np.exp(panel["log_income"]) + (1 / 0.95 - 1) * panel["net_worth"].clip(lower=0)
    ratio = (panel.pop("net_worth") / income).median()
    panel.loc[panel["year"] == 2004, "log_consumption"] = np.nan
    panel[["log_income", "log_consumption"]] += 10
    panel.to_csv(tmp_path / "mine.csv", index=False)

    project = replicated.fork(tmp_path / "run")
    project.run(
        "panel_gs", config=[f"panel={tmp_path / 'mine.csv'}", f"panel_wealth_to_income={ratio}"]
    )
    assert not misses(column_of(project, "panel_gs"), FAR_FROM_THE_PAPER, FROM_A_PANEL)
    efficient = column_of(project, "panel_gs", "efficient")
    assert not misses(efficient, FAR_FROM_THE_PAPER, FROM_A_PANEL | {"sigma_alpha": 0.06})
