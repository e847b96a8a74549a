"""The structural estimates, their chains, and the estimator's recovery of known parameters."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from incomerisk.exhibits.table import Mark, Table, cells
from incomerisk.kaplan.exhibits.wording import (
    DESCRIBED,
    REPORTED,
    SOURCE_OF,
    mixing_warning,
    sample_notes,
    worst_mixing,
)
from incomerisk.kaplan.records import Estimate, Recovery, Sample
from incomerisk.study import exhibit

CHAIN_ROWS = {
    "estimator": "Estimate",
    "error_kind": "Standard errors",
    "moments": "Moments",
    "criterion": "Criterion, −2L",
    "draws": "Draws",
    "rhat": "Largest split R-hat",
    "effective_draws": "Fewest effective draws",
    "mixed": "Chains mixed",
}
CHAIN_DIGITS = {"moments": 0, "criterion": 1, "draws": 0, "effective_draws": 0}
MIXING_RULE = (
    "Chains have mixed if every parameter has a rank-normalised split R-hat under 1.05 and 100 or "
    "more effective draws."
)
ERROR_RULE = (
    "A mean whose draws lie against a bound is set by the prior, and marked. Standard errors are "
    "in parentheses: Appendix E.2's, or, if chains have not mixed or a prior cuts them, local ones "
    "from the slopes of the moments."
)
OF_DRAWS = ("means", "low", "high", "errors")  # these mean nothing unless the chains have mixed


def _chain_cells(column: str, estimate: Estimate) -> list[tuple[Any, ...]]:
    rhat, effective = worst_mixing(estimate)
    mixed = "yes" if estimate["mixed"] else "no"
    values = {**estimate, "rhat": rhat, "effective_draws": effective, "mixed": mixed}
    values["estimator"] = "mean" if estimate["mixed"] else "least squares"
    return [(row, column, values[row]) for row in CHAIN_ROWS]


def _cautions(label: str, estimate: Estimate) -> list[str]:
    """What a reader of one column must know."""
    said = [] if estimate["converged"] else ["least squares stopped before it had converged"]
    if estimate["failures"]:
        said.append(f"β could not be calibrated at {estimate['failures']} proposals, all rejected")
    return [f"{label}: {'; '.join(said)}."] if said else []


def _marks(column: str, estimate: Estimate) -> dict[tuple[str, str], Mark]:
    marks = {row: estimate["marks"].get(SOURCE_OF.get(row, row)) for row in REPORTED}
    return {(row, column): mark for row, mark in marks.items() if mark}


def _on_bound(value: float, bounds: list[float]) -> bool:
    return min(value - bounds[0], bounds[1] - value) < 1e-6 * (bounds[1] - bounds[0])


def _estimate_cell(row: str, column: str, estimate: Estimate) -> tuple[Any, ...]:
    marked = (row, column) in _marks(column, estimate)
    error = None if marked else estimate["shown_errors"].get(row)
    return row, column, estimate["estimates"].get(row), error


def _unmixed(columns: Mapping[str, Estimate]) -> list[str]:
    """One warning for all the columns, by label, that show least squares."""
    labels = ", ".join(label for label, estimate in columns.items() if not estimate["mixed"])
    return [f"Least squares is shown where the chains have not mixed: {labels}."] if labels else []


def _estimates_table(
    entries: list[tuple[Any, ...]],
    columns: Mapping[str, str],
    notes: list[str],
    marks: Mapping[tuple[str, str], Mark],
    warnings: list[str],
) -> Table:
    rows, sections = DESCRIBED | CHAIN_ROWS, {"estimator": "Fit and chains"}
    return Table(
        cells(entries), rows, columns, notes, CHAIN_DIGITS, sections, marks=marks, warnings=warnings
    )


@exhibit("kaplan_table_3", "Table 3: Structural estimates")
def estimates(columns: dict[str, Estimate], labels: dict[str, str], samples: list[Sample]) -> Table:
    entries = [_estimate_cell(row, name, columns[name]) for row in REPORTED for name in columns]
    entries += [cell for name, column in columns.items() for cell in _chain_cells(name, column)]
    scale = next((f" ({c['scale']:,.0f})" for c in columns.values() if c["scale"]), "")
    notes = [
        "Means of the quasi-posterior under uniform priors, or least squares within the same "
        "bounds. β is calibrated at each point to wealth over income.",
        f"L = −½ Σ w g². Under identity weights w is one over the second moments' mean bootstrap "
        f"variance{scale}; under diagonal weights, one over each moment's own. {MIXING_RULE}",
        ERROR_RULE,
        *(sample["note"] for sample in samples),
    ]
    warnings = _unmixed({labels[name]: column for name, column in columns.items()})
    warnings += [said for name, c in columns.items() for said in _cautions(labels[name], c)]
    marks = {key: mark for name, c in columns.items() for key, mark in _marks(name, c).items()}
    return _estimates_table(entries, labels, notes, marks, warnings)


@exhibit("kaplan_table_chains", "The chains behind the structural estimates")
def chains(
    columns: dict[str, Estimate],
    labels: dict[str, str],
    bounds: dict[str, dict[str, list[float]]],
    samples: list[Sample],
) -> Table:
    """Each sampled parameter: its start, its draws, their diagnostics and both standard errors."""
    headings = {
        "least_squares": "Least squares",
        "means": "Mean",
        "low": "2.5%",
        "high": "97.5%",
        "errors": "S.e., E.2",
        "local_errors": "S.e., local",
        "rhat": "R-hat",
        "effective_draws": "Effective draws",
    }
    if not any(estimate["mixed"] for estimate in columns.values()):
        headings = {part: heading for part, heading in headings.items() if part not in OF_DRAWS}
    rows: dict[str, str] = {}
    marks: dict[tuple[str, str], Mark] = {}
    entries, sections = [], {}
    for name, label in labels.items():
        estimate = columns[name]
        parts: Mapping[str, Any] = estimate
        sampled = {f"{name}_{key}": key for key in DESCRIBED if key in estimate["rhat"]}
        accepted = f"{estimate['acceptance']:.0%} accepted"
        stopped = "" if estimate["converged"] else ", least squares stopped early"
        sections[next(iter(sampled))] = (
            f"{label}: {estimate['kept']:,} draws kept, {accepted}{stopped}"
        )
        rows |= {row: DESCRIBED[key] for row, key in sampled.items()}
        for row, key in sampled.items():
            absent = () if estimate["mixed"] else OF_DRAWS
            entries += [(row, c, None if c in absent else parts[c][key]) for c in headings]
            if _on_bound(estimate["least_squares"][key], bounds[name][key]):
                marks[row, "least_squares"] = "bound"
            if estimate["mixed"] and key in estimate["marks"]:
                marks[row, "means"] = estimate["marks"][key]
    notes = [
        "Appendix E.2's sandwich takes the inverse Hessian from the draws, so a bound of the prior "
        "shrinks it. The local one takes it from the slopes of the moments at the estimate. Where "
        "the two part widely, the data say little about the parameter.",
        *sample_notes(*samples),
    ]
    digits = dict.fromkeys(headings, 2) | {"rhat": 3, "effective_draws": 0}
    unmixed = [label for n, label in labels.items() if not columns[n]["mixed"]]
    said = f"These chains have not mixed, so their draws are left out: {', '.join(unmixed)}."
    warnings = [said] if unmixed else []
    return Table(
        cells(entries), rows, headings, notes, digits, sections, marks=marks, warnings=warnings
    )


@exhibit("kaplan_table_recovery", "Recovery of known parameters", "model", found="recovery")
def recovery(found: Recovery, priors: dict[str, list[float]]) -> Table:
    """The estimator on moments simulated from known parameters."""
    points = {"true": found["true"], "least_squares": found["least_squares"]}
    columns = {"true": "True", "least_squares": "Least squares", "estimates": "As in Table 3"}
    entries = [
        _estimate_cell(row, column, found)
        if column == "estimates"
        else (row, column, points[column].get(row))
        for row in REPORTED
        for column in columns
    ]
    notes = [
        "The moments come from simulated careers on a fine grid; the estimator propagates the "
        "distribution on its usual grid and starts from its usual neutral values. Standard errors, "
        "in parentheses, reflect the noise of that simulation.",
        f"{MIXING_RULE} {ERROR_RULE}",
    ]
    entries += _chain_cells("estimates", found)
    warnings = [*mixing_warning(found), *_cautions("Recovery", found)]
    marks = _marks("estimates", found)
    for row in REPORTED:
        key = SOURCE_OF.get(row, row)
        if key in priors and _on_bound(found["least_squares"].get(key, np.nan), priors[key]):
            marks[row, "least_squares"] = "bound"
    return _estimates_table(entries, columns, notes, marks, warnings)
