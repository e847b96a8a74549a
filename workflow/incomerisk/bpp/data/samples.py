"""Both samples, their selection tables, and what they lack beside the paper's."""

import pandas as pd

from incomerisk.bpp.data.selection import (
    PSID_COLUMNS,
    finish_psid,
    select_ce,
    select_psid,
    topcodes,
)
from incomerisk.bpp.records import Selection
from incomerisk.bpp.settings import SampleSettings
from incomerisk.samples.wording import year_ranges


def build_samples(
    people: pd.DataFrame, heads: pd.DataFrame, units: pd.DataFrame, settings: SampleSettings
) -> tuple[pd.DataFrame, pd.DataFrame, Selection]:
    """The PSID sample before its cuts by SEO and age, the CE sample, and their record."""
    broad = select_psid(people, heads, settings)
    final = finish_psid(broad, settings)
    ce_ledger, ce = select_ce(units, settings)
    households = final.sample.person.nunique()
    topcoded = topcodes(final.sample, settings).any(axis=1).sum()
    psid_notes = [
        f"Counts are head-years. The final sample has {households:,} households. Income is not "
        f"used in {topcoded} head-years with top-coded income, asset income or federal tax."
    ]
    if final.steps[1]["dropped"] == 0:
        psid_notes.append("The individual file has no Latino sample, so the count starts after it.")
    ce_steps, ce_notes = list(ce_ledger.steps), ["Counts are households."]
    if not (units.survey == "interview").any():
        ce_steps = [step for step in ce_steps if step["dropped"] != 0]
        ce_steps[0] = ce_steps[0] | {"row": "extract", "label": "Annual records in the extract"}
        ce_notes.append(
            "There are no raw Interview files, only an extract that has already passed the other "
            "steps of the paper's table. They cannot be shown."
        )
    psid_gaps, ce_gaps = _psid_gaps(final.sample, settings), _ce_gaps(ce, settings)
    record = Selection(
        psid={"steps": list(final.steps), "notes": psid_notes + psid_gaps},
        ce={"steps": ce_steps, "notes": ce_notes + ce_gaps},
        missing=psid_gaps + ce_gaps,
    )
    return broad.sample[PSID_COLUMNS], ce, record


def _absent(years: pd.Series, span: list[int]) -> str:
    return year_ranges(set(range(span[0], span[1] + 1)) - set(years))


def _psid_gaps(sample: pd.DataFrame, settings: SampleSettings) -> list[str]:
    gaps = []
    if absent := _absent(sample.year, settings["years"]):
        gaps.append(f"The PSID files lack the income years {absent}.")
    if sample.city_size.isna().all():
        gaps.append("City size, a first-stage control in the paper, is blank in these PSID files.")
    simulated = sample.federal_tax_simulated.groupby(sample.year).all()
    if simulated.any():
        first = simulated.idxmax()
        gaps.append(f"Federal taxes from {first} are our own simulation, not the authors'.")
    return gaps


def _ce_gaps(sample: pd.DataFrame, settings: SampleSettings) -> list[str]:
    absent = _absent(sample.year, settings["ce_years"])
    return [f"The CE files lack the years {absent}."] if absent else []
