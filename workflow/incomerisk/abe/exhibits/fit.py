"""The distribution parameters, and how the model fits with them: Tables A.1 and A.2."""

from collections.abc import Sequence

from incomerisk.abe.exhibits import labels
from incomerisk.abe.exhibits.notes import (
    MARKS,
    flag_warning,
    marked,
    rival_warning,
    sample_notes,
    sample_warnings,
)
from incomerisk.abe.model.parameters import NAMES
from incomerisk.abe.model.statistics import HELD_BACK, STATISTICS
from incomerisk.abe.records import Estimate
from incomerisk.exhibits.table import Mark, Table, cells
from incomerisk.study import exhibit

FIT_COLUMNS = {"data": "Data", "sim": "Model", "se": "S.e. of gap", "t": "t"}
FIT_NOTE = (
    "Each b comes from a household's own regressions. Income: b_{y1} level, b_{y2} trend, b_{y3} "
    "persistence; b_{y4} autocorrelation and b_{y5} s.d. of the residual u. Consumption: b_{c1} "
    "trend, b_{c2} response to interest, b_{c3} response to u; b_{c4} s.d. of the residual w, and "
    "its correlation with expected income (b_{c5}), with its lag (b_{c6}) and with an adjacent u "
    "(b_{c7})."
)


@exhibit("abe_table_a1", "Table A.1: Distribution parameters")
def table_a1(estimated: Estimate) -> Table:
    values, errors = estimated["fit"]["values"], estimated["errors"]
    flags = estimated["flags"]
    fixed = estimated["settings"]["parameters"]["fixed"]
    entries: list[tuple] = []
    for name in NAMES:
        if name in values:
            error = errors.get(name)
            entries.append((name, "coef", values[name], error))
            entries.append(
                (
                    name,
                    "t",
                    abs(values[name]) / error if error and name not in flags else None,
                    None,
                )
            )
        elif name in fixed:
            entries += [(name, "coef", fixed[name], None), (name, "t", None, None)]
    rows = {name: labels.parameter_row(name) for name in NAMES}
    failed, starts = estimated["failed_starts"], estimated["settings"]["estimation"]["starts"]
    objectives = ", ".join(f"{value:.1f}" for value in estimated["objectives"][:5])
    notes = [
        "Sandwich standard errors in parentheses; they include simulation noise. m_{y} and m_{c} "
        "are the standard deviations of measurement error in income and consumption.",
        f"Of {starts} starts {failed or 'none'} failed; the lowest minima are at {objectives}.",
    ]
    held: dict[tuple[str, str], Mark] = {(name, "coef"): "held" for name in fixed}
    return Table(
        cells(entries),
        row_labels=marked(rows, estimated),
        column_labels={"coef": "Estimate", "t": "|t|"},
        notes=[*notes, *sample_notes(estimated)],
        warnings=[
            *sample_warnings(estimated),
            *flag_warning(estimated, NAMES),
            *rival_warning(estimated, {name: labels.parameter_label(name) for name in NAMES}),
        ],
        marks=held | {(name, "coef"): MARKS[why] for name, why in flags.items()},
        digits={"coef": 4, "t": 2},
        se_beside=True,
    )


def fit_cells(estimated: Estimate, names: Sequence[str], scale: float) -> list[tuple]:
    entries = []
    for name in names:
        place = STATISTICS.index(name)
        data, model, error = (
            scale * estimated["statistics"][k][place] for k in ("data", "model", "se")
        )
        t_value = (data - model) / error if error > 1e-8 * scale else None
        row = {"data": data, "sim": model, "se": error, "t": t_value}
        entries += [(name, column, value) for column, value in row.items()]
    return entries


def printed_scale(statistic: str) -> float:
    """The factor by which Table A.2 shows a statistic."""
    return 100.0 if statistic == "age_interaction" else 10.0


@exhibit("abe_table_a2", "Table A.2: The statistics held back for the test of fit")
def table_a2(estimated: Estimate) -> Table:
    names = [name for name, held in zip(STATISTICS, HELD_BACK, strict=True) if held]
    test = estimated["tests"]["held_back"]
    rows = {name: labels.statistic_label(name) for name in names}
    entries = [c for name in names for c in fit_cells(estimated, [name], printed_scale(name))]
    return Table(
        cells([*entries, ("test", "data", test["statistic"])]),
        row_labels=rows | {"test": f"Goodness of fit, χ²({test['degrees']})"},
        column_labels=FIT_COLUMNS,
        notes=[
            "The statistics held back from the fit, times ten; the last, times a hundred.",
            FIT_NOTE,
            *sample_notes(estimated),
        ],
        digits={"data": 3, "sim": 3, "se": 3, "t": 2},
    )


@exhibit("abe_table_fit", "The fit of all 96 auxiliary parameters")
def fit_table(estimated: Estimate) -> Table:
    fitted = dict(zip(STATISTICS, estimated["fitted"], strict=True))
    errors = zip(STATISTICS, estimated["statistics"]["se"], strict=True)
    measured = [name for name, error in errors if error > 1e-8]
    return Table(
        cells(fit_cells(estimated, measured, 1.0)),
        row_labels={n: labels.statistic_label(n) + ("" if fitted[n] else " *") for n in STATISTICS},
        column_labels=FIT_COLUMNS,
        notes=[f"* Not fitted. {FIT_NOTE}", *sample_notes(estimated)],
        warnings=sample_warnings(estimated),
        digits={"data": 4, "sim": 4, "se": 4, "t": 2},
        sections={
            "median_y1": "Medians",
            "iqr_y1": "Interquartile ranges",
            "corr_y1_y2": "Correlations",
            next((n for n in measured if n in labels.OTHER_STATISTICS), ""): "Pooled statistics",
        },
    )
