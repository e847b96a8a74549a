"""What a reader must know before trusting an estimate, for every exhibit that rests on one."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from incomerisk.checkpoints import Record
from incomerisk.exhibits.figure import Figure
from incomerisk.exhibits.table import Table
from incomerisk.gs.estimation.dispersion import variance_warnings
from incomerisk.gs.exhibits import labels


def warnings_of(estimate: Record) -> list[str]:
    """What a reader must know before trusting a column."""
    found = []
    if len(estimate["on_bound"]):
        found.append(
            f"{labels.symbols(estimate['on_bound'])} on a bound of the search, and the other "
            "standard errors are conditional on that"
        )
    if len(estimate["unidentified"]):
        found.append(f"{labels.symbols(estimate['unidentified'])} not identified")
    if not estimate.get("search", {}).get("converged", True):
        found.append("the best search did not converge")
    return found + variance_warnings(estimate)


def column_warnings(estimates: Mapping[str, Record]) -> list[str]:
    """A sentence for each column, by its heading, that has something to warn of."""
    found = {heading: warnings_of(estimate) for heading, estimate in estimates.items()}
    return [f"{heading}: {'; '.join(own)}." for heading, own in found.items() if own]


def brief_warnings(estimates: Mapping[str, Record]) -> list[str]:
    """For a table of many columns: a sentence for each kind of warning that they tend to share."""
    found = []
    if any(len(estimate["on_bound"]) for estimate in estimates.values()):
        found.append("Standard errors are conditional on any parameter that is on a bound.")
    for name in ("income", "consumption"):
        missed = [
            f"{heading} ({fit['model']:.3f} for {fit['data']:.3f})"
            for heading, estimate in estimates.items()
            if (fit := estimate.get("variances", {}).get(name)) and fit["misses"]
        ]
        if missed:
            found.append(
                f"The fitted variance of log {name} misses the data's in: {'; '.join(missed)}."
            )
    said: Record = {"on_bound": [], "variances": {}}
    return found + column_warnings({heading: own | said for heading, own in estimates.items()})


def _misfit(estimate: Record) -> list[str]:
    found = variance_warnings(estimate)
    return [f"At the benchmark estimate {'; '.join(found)}."] if found else []


def resting_on(estimate: Record, table: Table, columns: Collection[str] | None = None) -> Table:
    """`table` with the cautions of the estimate behind `columns`, by default all of them."""
    stand_in = estimate.get("stand_in")
    marked = (table.cells["column"] if columns is None else columns) if stand_in else ()
    return replace(
        table,
        warnings=[*table.warnings, *_misfit(estimate)],
        stand_ins=dict.fromkeys(marked, str(stand_in)),
    )


def drawn_at(estimate: Record, figure: Figure) -> Figure:
    """`figure` with the cautions of the estimate behind it."""
    return replace(
        figure,
        notes=[*figure.notes, estimate.get("stand_in") or ""],
        warnings=[*figure.warnings, *_misfit(estimate)],
    )
