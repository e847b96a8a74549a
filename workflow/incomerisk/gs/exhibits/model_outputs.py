"""The table of the model's outputs at the published parameters."""

import numpy as np

from incomerisk.exhibits.table import Table, cells
from incomerisk.gs.records import ModelOutputs
from incomerisk.study import exhibit

PUBLISHED_COLUMNS = {
    "benchmark": "Table I",
    "low_interest_rate": "γ = 0.97",
    "mean_fill_in": "Mean fill-in",
    "high_minimum_income": "Minimum income 0.10",
    "up_to_65": "Up to age 65",
    "no_prior_uncertainty": "λ = 0",
    "most_prior_uncertainty": "Largest λ",
    "low_risk_aversion": "φ = 1",
    "high_risk_aversion": "φ = 3",
    "impatient_light_wealth": "δ fixed, WY weight 1",
    "impatient_no_wealth": "δ fixed, no WY",
    "no_wealth": "δ free, no WY",
    "patient_no_wealth": "δ of φ = 1, no WY",
    "natural_limit": "ψ = 1",
    "no_borrowing": "No borrowing",
}
OUTPUTS = {
    "wealth_cubic": "Wealth to income (WY)",
    "wealth_bilinear": "WY, bilinear solver",
    "wealth_bilinear_equal": "WY, bilinear, equal ages",
    "max_constrained": "Peak share at the limit (%)",
    "max_constrained_age": "Age at that peak",
    "limit_25": "Debt limit at 25",
    "limit_55": "Debt limit at 55",
}
READINGS = {
    "our_reading": "Our reading",
    "start_of_year": "Wealth at the start of the year",
    "age_dummies": "Age in the first stage",
    "flat_profile": "Flat income profile",
    "draft_pension": "Pension 30% of last income",
}


@exhibit("gs_table_model_outputs", "The model at the published parameters", result="model_outputs")
def model_outputs_table(result: ModelOutputs) -> Table:
    entries: list[tuple] = [
        (row, name, values[name]) for row, values in result["columns"].items() for name in OUTPUTS
    ]
    entries += [
        (row, name, np.mean(gaps[name]), np.std(gaps[name], ddof=1))
        for row, gaps in result["gaps"].items()
        for name in OUTPUTS
        if not name.startswith("limit")
    ]
    notes = [
        f"Nothing is estimated: each row simulates {result['households']:,} households at a "
        "published column's own parameters, with our sample's income profile. WY is the "
        "median of end-of-year wealth over income at the sample's ages up to 55 (65 in one row). "
        "Bilinear is the paper's interpolation between beliefs, which acts like extra risk; equal "
        "ages gives each age the same weight. The share at the limit is the largest at any age up "
        "to 55, and limits are in units of average income.",
        "The gaps are ours less the printed value, with their standard deviation in parentheses, "
        "over the nine columns of Tables S.VI-VII that fit Table I's WY at ages 25-55. Table S.VI "
        "prints no WY, so that target is used.",
    ]
    digits: dict = dict.fromkeys(OUTPUTS, 2) | {"max_constrained": 1, "max_constrained_age": 0}
    return Table(
        cells(entries),
        PUBLISHED_COLUMNS | READINGS,
        OUTPUTS,
        notes,
        digits=digits | {(row, "max_constrained_age"): 1 for row in READINGS},
        sections={
            "low_interest_rate": "Table S.VI",
            "low_risk_aversion": "Table S.VII",
            "our_reading": "Mean gap under each reading",
        },
        stand_ins=dict.fromkeys(OUTPUTS, "The parameters are the paper's printed estimates."),
    )
