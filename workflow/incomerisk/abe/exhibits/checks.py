"""Two checks on the paper: κ in a solved model, and its tables against its parameters."""

import numpy as np

from incomerisk.abe.exhibits import labels
from incomerisk.abe.exhibits.doubts import cell_marks
from incomerisk.abe.exhibits.notes import sample_notes
from incomerisk.abe.exhibits.population import population_cells
from incomerisk.abe.model.statistics import DECILES
from incomerisk.abe.records import Consistency, Estimate, IncomeShare
from incomerisk.checkpoints import split_failures
from incomerisk.errors import InputError
from incomerisk.exhibits.table import Table, cells
from incomerisk.study import exhibit


@exhibit("abe_table_income_share", "Footnote 14: Income's share in shocks in a solved model")
def income_share_table(estimated: Estimate, shares: list[IncomeShare]) -> Table:
    records, sentence = split_failures(shares)
    if not records:
        raise InputError(f"abe, the solved life-cycle model: {sentence}")
    rows = {"one_slope": "Solved model, one λ", "slope_by_age": "Solved model, λ by age"}
    entries: list[tuple] = [
        (row, column, float(np.percentile([r["shares"][row] for r in records], int(column[1:]))))
        for row in rows
        for column in DECILES
    ]
    of_kappa = [("kappa", column) for column in DECILES]
    entries += population_cells(estimated, of_kappa)
    note = (
        "The share of the variance of the log shock to marginal utility that the income shock "
        "explains, in a life-cycle model whose only risks are income and the interest rate. "
        f"Percentiles over types drawn from the estimates, a type a replication: {sentence}"
    )
    return Table(
        cells(entries),
        row_labels=rows | {"kappa": "κ estimated on the data"},
        column_labels=DECILES,
        notes=[note, "Standard errors in parentheses.", *sample_notes(estimated)],
        marks=cell_marks(estimated, of_kappa),
        digits=2,
    )


@exhibit(
    "abe_table_consistency",
    "The published Table A.1 against the published Tables 2-6",
    "model",
    check="consistency",
)
def consistency_table(check: Consistency) -> Table:
    entries: list[tuple] = []
    rows: dict[str, str] = {}
    sections: dict[str, str] = {}
    for cell in check["cells"]:
        row = f"{cell['row']}_{cell['column']}"
        rows[row] = labels.population_label(cell["row"], cell["column"])
        sections.setdefault(f"Table {cell['table'][-1]}", row)
        entries += [(row, column, cell[column]) for column in ("printed", "implied", "noise", "z")]
    note = (
        f"Implied by the published Table A.1 in {check['population']:,} households; α and "
        f"δ in percent. Noise is the standard deviation over samples of {check['sample']:,}, with "
        "the rounding of the printed value; z is printed less implied, over noise."
    )
    return Table(
        cells(entries),
        row_labels=rows,
        column_labels={"printed": "Printed", "implied": "Implied", "noise": "Noise", "z": "z"},
        notes=[note],
        digits={"printed": 2, "implied": 3, "noise": 3, "z": 1},
        sections={row: heading for heading, row in sections.items()},
    )
