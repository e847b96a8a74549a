"""Other specifications: the path of the search, and the medians under other assumptions."""

from incomerisk.abe.exhibits import labels
from incomerisk.abe.exhibits.doubts import cell_marks
from incomerisk.abe.exhibits.notes import sample_notes, sample_warnings
from incomerisk.abe.exhibits.population import population_cells
from incomerisk.abe.model.statistics import REPORTED
from incomerisk.abe.records import Estimate, SearchPath
from incomerisk.exhibits.table import Mark, Table, cells
from incomerisk.study import exhibit


@exhibit("abe_table_search", "Section 5.1: The specification search")
def search_table(estimated: Estimate, search: SearchPath) -> Table:
    entries, last = [], None
    for number, step in enumerate(search["path"]):
        fit, name = step["fit"], step["parameter"]
        row = {
            "move": step["move"].capitalize()
            + (f" {labels.parameter_label(name)}" if name else ""),
            "worst": step["worst"] and labels.statistic_label(step["worst"]),
            "parameters": len(fit["values"]),
            "objective": fit["objective"],
            "qlr": None
            if last is None
            else (last - fit["objective"]) * (1 if step["move"] == "add" else -1),
        }
        entries += [(number, column, value) for column, value in row.items()]
        last = fit["objective"]
    found, chosen = set(search["path"][-1]["fit"]["values"]), set(estimated["fit"]["values"])
    notes = [
        f"Each row is a complete estimation on {search['fitted']} statistics; QLR compares it with "
        "the row above. The search "
        + ("ended when no move was left." if search["complete"] else "was cut at its step limit."),
        f"The last model shares {len(found & chosen)} parameters with the {len(chosen)} of the "
        f"other tables, whose objective is {estimated['fit']['objective']:.1f}.",
    ]
    return Table(
        cells(entries),
        column_labels={
            "move": "Move",
            "worst": "Worst fit before",
            "parameters": "Parameters",
            "objective": "Objective",
            "qlr": "QLR",
        },
        notes=[*notes, *sample_notes(estimated)],
        digits={"parameters": 0, "objective": 1, "qlr": 1},
        stub="Step",
    )


@exhibit("abe_table_robustness", "Medians under other assumptions")
def robustness_table(columns: dict[str, Estimate]) -> Table:
    entries: list[tuple] = []
    marks: dict[tuple[str, str], Mark] = {}
    warnings, pairs = [], [(row, "p50") for row in REPORTED]
    for column, estimated in columns.items():
        medians = population_cells(estimated, pairs)
        marks |= {(row, column): mark for (row, _), mark in cell_marks(estimated, pairs).items()}
        warnings += [f"{estimated['settings']['label']}: {w}" for w in sample_warnings(estimated)]
        entries += [(row, column, value, error) for row, _, value, error in medians]
        entries += [
            ("households", column, estimated["households"]),
            ("overidentification", column, estimated["tests"]["overidentification"]["statistic"]),
        ]
    rows = {
        "households": "Households",
        "overidentification": "Over-identification χ²",
    }
    note = (
        "Medians across households. Delta-method standard errors in parentheses. Each column is "
        "the lowest of several minima, and columns may differ by no more than those do."
    )
    return Table(
        cells(entries),
        row_labels={name: labels.household_label(name) for name in REPORTED} | rows,
        column_labels={name: record["settings"]["label"] for name, record in columns.items()},
        notes=[note, *columns["benchmark"]["sample"]["notes"]],
        warnings=warnings,
        marks=marks,
        digits=dict.fromkeys(REPORTED, 2) | dict.fromkeys(rows, 0),
        sections=labels.SECTIONS | {"households": "The estimation"},
    )
