"""Federal income tax, and the part of it that falls on labor income.

The PSID estimates each family's tax through wave 1991. Where it gives none, taxsim-py applies the
year's law. The split between labor and asset income follows Guvenen and Smith's Supplement C.2.2.
"""

import os
from importlib.util import find_spec

import numpy as np
import pandas as pd

from incomerisk.regression import least_squares

MORTGAGE_RATE = 0.08  # the PSID has the principal, and the interest on it is deductible
ONE_THREAD = {
    "POLARS_MAX_THREADS": "1",
    "POLARS_ASYNC_THREAD_COUNT": "1",
    "_RJEM_MALLOC_CONF": "background_thread:false",  # Polars's allocator
}
TOP_CODES = [
    f"{name}_topcoded"
    for name in ("family_income", "head_earnings", "wife_earnings", "asset_income", "federal_tax")
]


def _calculate(returns: pd.DataFrame) -> np.ndarray:
    """Federal income tax after credits for TAXSIM's inputs, with no state tax.

    Polars sizes its pool of threads when it is imported. Some platforms, ARM Linux among them, get
    taxsim-py without its compiled engine.
    """
    for name, value in ONE_THREAD.items():
        os.environ.setdefault(name, value)
    import polars
    from taxsim_py import calculate_taxes

    engine = "rust" if find_spec("taxsim_py._internal") else "python"
    inputs = polars.DataFrame({name: returns[name].to_numpy() for name in returns})
    taxes = calculate_taxes(inputs.with_columns(state=0), max_year_workers=1, engine=engine)
    return taxes["fiitax"].to_numpy()


def _couple_return(heads: pd.DataFrame, assets: pd.Series) -> pd.DataFrame:
    """Couples file jointly and claim their children; property tax and mortgage are itemised."""
    joint = heads.married
    return pd.DataFrame(
        {
            "year": heads.year,
            "mstat": np.where(joint, 2, 1),
            "page": heads.age.fillna(40).astype(int),
            "sage": heads.wife_age.fillna(40).where(joint, 0).astype(int),
            "depx": heads.children.fillna(0).astype(int),
            "pwages": (heads.head_earnings + heads.wife_earnings.where(~joint, 0)).clip(lower=0),
            "swages": heads.wife_earnings.where(joint, 0).clip(lower=0),
            "intrec": assets.clip(lower=0),
            "otherprop": assets.clip(upper=0),
            "proptax": heads.property_tax.fillna(0),
            "mortgage": MORTGAGE_RATE * heads.mortgage.fillna(0),
        }
    )


def _others_return(heads: pd.DataFrame, assets: pd.Series) -> pd.DataFrame:
    """The other members' income is known only in total, so they file as one single person."""
    earnings = (heads.others_taxable_income - heads.others_asset_income).clip(lower=0)
    return pd.DataFrame(
        {"year": heads.year, "mstat": 1, "page": 21, "pwages": earnings, "intrec": assets}
    )


def calculated_tax(heads: pd.DataFrame, with_assets: bool = True) -> pd.Series:
    """The family's federal tax by the calculator; missing where an income is."""
    incomes = ["head_earnings", "wife_earnings", "asset_income", "others_taxable_income"]
    known = heads.dropna(subset=incomes)
    tax = pd.Series(np.nan, heads.index)
    if len(known):
        couple_assets = (known.asset_income - known.others_asset_income) * with_assets
        others_assets = known.others_asset_income.clip(lower=0) * with_assets
        couple = _calculate(_couple_return(known, couple_assets))
        tax[known.index] = couple + _calculate(_others_return(known, others_assets))
    return tax


def fitted_labor_tax(heads: pd.DataFrame) -> pd.Series:
    """a + b L + c L² from one wave's regression of tax on 1, L, L², A and A².

    L is the earnings of all members and A their asset income. Top-coded families get a fitted
    value but stay out of the regression.
    """
    others = heads.others_taxable_income - heads.others_asset_income
    labor = (heads.head_earnings + heads.wife_earnings + others).to_numpy() / 1e4
    assets = heads.asset_income.to_numpy() / 1e4
    terms = np.column_stack([np.ones(len(heads)), labor, labor**2, assets, assets**2])
    tax = heads.federal_tax.to_numpy()
    used = np.isfinite(terms).all(axis=1) & ~heads[TOP_CODES].to_numpy().any(axis=1)
    if used.sum() < terms.shape[1]:
        return pd.Series(np.nan, heads.index)
    coefficients = least_squares(tax[used], terms[used]).params
    return pd.Series(terms[:, :3] @ coefficients[:3], heads.index)


def with_taxes(heads: pd.DataFrame) -> pd.DataFrame:
    """Fill the gaps in `federal_tax`, and add `federal_tax_simulated` and `labor_income_tax`."""
    lacking = heads.federal_tax.isna()
    labor_tax = pd.Series(np.nan, heads.index)
    for _, wave in heads[~lacking].groupby("wave"):
        labor_tax[wave.index] = fitted_labor_tax(wave)
    calculated = calculated_tax(heads[lacking])
    return heads.assign(
        federal_tax=heads.federal_tax.fillna(calculated),
        federal_tax_simulated=calculated.reindex(heads.index).notna(),
        labor_income_tax=labor_tax.fillna(calculated_tax(heads[lacking], with_assets=False)),
    )
