"""The auxiliary parameters: data beside model, and their pull on each estimate."""

from incomerisk.exhibits.table import Table, cells
from incomerisk.gs.exhibits import labels
from incomerisk.gs.exhibits.cautions import resting_on
from incomerisk.gs.records import Estimate, StatisticFit
from incomerisk.study import exhibit

EQUATIONS = {"y": "income equation", "c": "consumption equation", "moments": "moments"}


def _rows(statistics: dict[str, StatisticFit]) -> tuple[dict[str, str], dict[str, str]]:
    """Labels, and a heading at the first row of each equation."""
    rows: dict[str, str] = {}
    headings: dict[str, str] = {}
    for name in statistics:
        if name == "wealth_to_income":
            rows[name], heading = labels.IMPLIED[name], "Wealth"
        else:
            ages, equation, regressor = name.split("/")
            terms = labels.MOMENTS if equation == "moments" else labels.REGRESSORS
            rows[name], heading = terms[regressor], f"Ages {ages}, {EQUATIONS[equation]}"
        headings.setdefault(heading, name)
    return rows, {row: heading for heading, row in headings.items()}


@exhibit("gs_table_auxiliary", "The auxiliary regressions in the data and the model")
def auxiliary_table(estimate: Estimate) -> Table:
    entries: list[tuple] = []
    for row, found in estimate["statistics"].items():
        gap = (found["model"] - found["data"]) / found["se"] if found["se"] else float("nan")
        entries += [
            (row, "data", found["data"], found["se"]),
            (row, "model", found["model"]),
            (row, "gap", gap),
        ]
    rows, sections = _rows(estimate["statistics"])
    note = (
        "Income and consumption are in logs, with missing values filled in. The model's column "
        "is the mean over its simulated panels at the benchmark estimate. Standard errors, in "
        "parentheses, come from a household bootstrap."
    )
    columns = {"data": "Data", "model": "Model", "gap": "Gap / s.e."}
    digits = {"data": 4, "model": 4, "gap": 1}
    return resting_on(
        estimate, Table(cells(entries), rows, columns, [note], digits, sections, True)
    )


@exhibit("gs_table_sensitivity", "Sensitivity of each estimate to each statistic")
def sensitivity_table(estimate: Estimate) -> Table:
    void = [*estimate["on_bound"], *estimate["unidentified"]]
    entries = [
        (row, parameter, pull)
        for row, found in estimate["statistics"].items()
        for parameter, pull in found["pull"].items()
        if parameter not in void
    ]
    rows, sections = _rows(estimate["statistics"])
    notes = [
        "By how many of its standard errors each estimate would move if one statistic in the data "
        "rose by its own standard error and the others stayed (Andrews, Gentzkow and Shapiro)."
    ]
    if void:
        notes.append(f"Left out, as on a bound or not identified: {labels.symbols(void)}.")
    columns = {name: labels.symbols([name]) for name in labels.PARAMETERS}
    return resting_on(estimate, Table(cells(entries), rows, columns, notes, 2, sections))
