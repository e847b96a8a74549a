"""The selection of the samples."""

from incomerisk.exhibits.selection import COLUMNS
from incomerisk.exhibits.table import Table, cells
from incomerisk.kaplan.exhibits.wording import sample_notes
from incomerisk.kaplan.records import Sample
from incomerisk.study import exhibit

YEARS_PER_BAND = 5


@exhibit("kaplan_table_a1", "Selection of the PSID and CE samples")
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
            *sample_notes(psid_sample, ce_sample),
        ],
        digits=0,
        sections={"psid_initial": "PSID", "ce_initial": "CE"},
    )


@exhibit("kaplan_table_a2", "Men in the PSID sample by years present")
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
    )
