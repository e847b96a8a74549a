"""The selection of the samples."""

import re

from incomerisk.exhibits.selection import COLUMNS
from incomerisk.exhibits.table import Table, cells
from incomerisk.kaplan.exhibits.wording import sample_notes
from incomerisk.kaplan.records import Sample
from incomerisk.study import exhibit

YEARS_PER_BAND = 5


@exhibit("kaplan_table_a1", "Table A1: Selection of the PSID and CE samples")
def selection(psid_sample: Sample, ce_sample: Sample) -> Table:
    """Table A.1, one survey after the other."""
    steps = {
        f"{survey}_{step['row']}": step
        for survey, sample in (("psid", psid_sample), ("ce", ce_sample))
        for step in sample["steps"]
    }
    wealth = psid_sample["wealth_observations"]
    return Table(
        cells(
            (row, column, count)
            for row, step in steps.items()
            for column, count in step.items()
            if column in COLUMNS
        ),
        {row: step["label"] for row, step in steps.items()},
        COLUMNS,
        [
            f"A man is in the sample in each year that he meets every criterion. The wealth sample "
            f"is the {wealth:,} PSID observations from waves with a wealth supplement.",
            psid_sample["note"],
            ce_sample["note"],
        ],
        digits=0,
        sections={"psid_initial": "PSID", "ce_initial": "CE"},
        not_comparable=_psid_not_comparable(psid_sample) | _ce_not_comparable(ce_sample),
    )


def _lacking(sample: Sample, what: str) -> str:
    """Why no count is comparable, if the sample's note misses some of the paper's `what`."""
    absent = re.search(rf"Missing[^.]*: ({what} [^.]+)", sample["note"])
    return f"the files lack the {absent[1]}" if absent else ""


def _psid_not_comparable(sample: Sample) -> dict[str, str]:
    reasons = {f"psid_{step['row']},*": _lacking(sample, "waves") for step in sample["steps"]}
    if any(step["row"] == "heads" and not step["dropped"] for step in sample["steps"]):
        rows = ("psid_initial,*", "psid_core,*", "psid_heads,*")
        reasons |= dict.fromkeys(rows, "the individual file lists heads only")
    return reasons


def _ce_not_comparable(sample: Sample) -> dict[str, str]:
    """The paper starts from Krueger and Perri's selection, so at best the last count compares."""
    rows = [f"ce_{step['row']},*" for step in sample["steps"]]
    if "salary_caps" in sample:
        return dict.fromkeys(rows, "this CE extract has only couples aged 30 and over")
    if why := _lacking(sample, "years"):
        return dict.fromkeys(rows, why)
    why = "these are raw Interview files, and the paper starts from a selection of them"
    return dict.fromkeys(["ce_initial,*", *(row.replace("*", "dropped") for row in rows)], why)


@exhibit("kaplan_table_a2", "Table A2: Men in the PSID sample by years present")
def years_present(psid_sample: Sample) -> Table:
    men = psid_sample["years_present"]
    bands = [
        (first, first + YEARS_PER_BAND - 1) for first in range(1, max(len(men), 31), YEARS_PER_BAND)
    ]
    entries = [(f"{first}-{last}", "men", sum(men[first : last + 1])) for first, last in bands]
    return Table(
        cells([*entries, ("total", "men", sum(men))]),
        {f"{first}-{last}": f"{first} to {last}" for first, last in bands} | {"total": "Total"},
        {"men": "Men"},
        sample_notes(psid_sample),
        stub="Years present",
        not_comparable={"*": _lacking(psid_sample, "waves")},
    )
