"""Income, hours, the PSID's own tax estimate and wealth, in dollars of the year."""

import pandas as pd

from incomerisk.surveys.wave import Wave

BRACKET_DOLLARS = {0: 0, 1: 250, 2: 750, 3: 1500, 4: 2500, 5: 4000, 6: 6250, 7: 8750, 8: 15000}
FIRST_WAVE_NET_OF_OTHERS_ASSETS = 1985


def head_earnings(wave: Wave) -> pd.Series:
    """From 1994 the labor part of business income and half of a farm's profit are added back."""
    farm = wave.amount("farm_income", unasked=0).clip(lower=0) / 2
    return wave.amount("head_earnings") + wave.amount("head_business_earnings", unasked=0) + farm


def wife_earnings(wave: Wave) -> pd.Series:
    return wave.amount("wife_earnings") + wave.amount("wife_business_earnings", unasked=0)


def couple_asset_income(wave: Wave) -> pd.Series:
    """The sum of its parts in 1976-93, and otherwise taxable income less earnings.

    The parts are brackets before 1976 and unedited answers after 1993. The difference is in
    edited dollars in every wave.
    """
    if "asset_income" in wave:
        return wave.amount("asset_income")
    return wave.amount("taxable_income") - head_earnings(wave) - wife_earnings(wave)


def others_asset_income(wave: Wave) -> pd.Series:
    """In 1976-82 the middle of a bracket, at most the others' taxable income."""
    if "others_asset_bracket" not in wave:
        return wave.amount("others_asset_income", unasked=0)
    middle = wave.recode("others_asset_bracket", BRACKET_DOLLARS | {9: 0})
    return middle.clip(upper=wave.amount("others_taxable_income").clip(lower=0))


def income(wave: Wave) -> dict[str, pd.Series]:
    total, taxable = wave.amount("family_income"), wave.amount("taxable_income")
    others = wave.amount("others_taxable_income")
    couple_assets, others_assets = couple_asset_income(wave), others_asset_income(wave)
    nonfinancial = total - couple_assets
    if wave.year >= FIRST_WAVE_NET_OF_OTHERS_ASSETS:
        nonfinancial -= others_assets
    credit = wave.amount("low_income_credit", unasked=0)
    return {
        "family_income": total,
        "taxable_income": taxable,
        "others_taxable_income": others,
        "other_earner": (others > 0).astype(float).where(others.notna()),
        "transfers": (total - taxable - others).mask(wave.topcoded("family_income")),
        "head_earnings": head_earnings(wave),
        "head_wages": wave.amount("head_wages"),
        "wife_earnings": wife_earnings(wave),
        "head_hours": wave.amount("head_hours"),
        "wife_hours": wave.amount("wife_hours"),
        "asset_income": couple_assets + others_assets,
        "others_asset_income": others_assets,
        "others_asset_bracket": wave.code("others_asset_bracket"),
        "nonfinancial_income": nonfinancial,
        "help_from_relatives": wave.amount("help_from_relatives"),
        "federal_tax": wave.amount("federal_tax") - credit,
        "property_tax": wave.amount("property_tax"),
    }


def top_codes(wave: Wave) -> dict[str, pd.Series]:
    by_difference = ("taxable_income", "head_earnings", "wife_earnings")
    assets = ("asset_income",) if "asset_income" in wave else by_difference
    return {
        "family_income_topcoded": wave.topcoded("family_income"),
        "head_earnings_topcoded": wave.topcoded("head_earnings"),
        "wife_earnings_topcoded": wave.topcoded("wife_earnings"),
        "asset_income_topcoded": wave.topcoded(*assets, "others_asset_income"),
        "federal_tax_topcoded": wave.topcoded("federal_tax"),
    }


def wealth(wave: Wave) -> dict[str, pd.Series]:
    return {
        name: wave.amount(name) for name in ("house_value", "mortgage", "net_worth", "vehicles")
    }
