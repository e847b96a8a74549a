"""The speed measurements of all studies in one table."""

import math

from incomerisk.benchmarks.timing import Measurement
from incomerisk.catalogue import STUDY_TITLES
from incomerisk.exhibits.table import Table, cells
from incomerisk.study import exhibit


def _three_figures(value: float) -> int:
    return (
        min(max(2 - math.floor(math.log10(abs(value))), 0), 8)
        if value and math.isfinite(value)
        else 0
    )


@exhibit("benchmark", "Speed on one core, beside other methods", "model")
def benchmark_table(timings: dict[str, list[Measurement]]) -> Table:
    """From the result `speed` of each study that offers one."""
    rows = [row for own in timings.values() for row in own]
    notes = ["CPU time on one core, after compilation."]
    notes += [f"{row['label']}: {row['note']}" for row in rows if row["note"]]
    return Table(
        cells((row["row"], "median", row["value"]) for row in rows),
        {row["row"]: row["label"] for row in rows},
        {"median": "Median"},
        notes,
        {row["row"]: _three_figures(row["value"]) for row in rows},
        {own[0]["row"]: STUDY_TITLES[study] for study, own in timings.items()},
    )
