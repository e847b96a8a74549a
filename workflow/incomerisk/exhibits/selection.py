"""The table of a sample's selection."""

from collections.abc import Sequence

from incomerisk.exhibits.table import Table, cells
from incomerisk.samples.records import Step

COLUMNS = {"dropped": "Dropped", "remain": "Remain"}


def selection_table(steps: Sequence[Step], notes: Sequence[str] = ()) -> Table:
    """What each of a ledger's `steps` dropped and what remained. The first drops no one."""
    return Table(
        cells((step["row"], column, step.get(column)) for step in steps for column in COLUMNS),
        row_labels={step["row"]: step["label"] for step in steps},
        column_labels=COLUMNS,
        notes=notes,
        digits=0,
    )
