"""The exhibits that trace the gap to the paper's Table 3. They hold printed values on purpose."""

from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.exhibits.table import Mark, Table, cells
from incomerisk.kaplan.exhibits.wording import (
    DESCRIBED,
    PARAMETERS,
    REPORTED,
    SOURCE_OF,
    sample_notes,
)
from incomerisk.kaplan.records import Diagnosis, LikeExtract, Sample
from incomerisk.study import exhibit

COLUMNS = {name: PARAMETERS[name] for name in REPORTED} | {
    "mean_hours": "Mean hours",
    "criterion": "−2L",
}
DIAGNOSTIC = "A diagnostic, not our estimates: printed values are held, or start the searches."


@exhibit("kaplan_table_diagnostics", "Diagnostics of the gap to the printed estimates")
def diagnostics(
    diagnoses: dict[str, Diagnosis],
    labels: dict[str, str],
    case_labels: dict[str, dict[str, str]],
    like_extract: LikeExtract,
    samples: list[Sample],
) -> Table:
    """Least squares, and the model at the printed parameters, under each case's changes."""
    rows, sections, entries = {}, {}, []
    marks: dict[tuple[str, str], Mark] = {}
    warnings = [DIAGNOSTIC]
    for column, diagnosis in diagnoses.items():
        heading = labels[column]
        sections[f"{column}_least_squares"] = heading
        for name, fit in diagnosis["cases"].items():
            row = f"{column}_{name}"
            rows[row] = case_labels[column].get(name, "Least squares")
            entries += [(row, key, fit["values"].get(key) if fit else None) for key in COLUMNS]
            if not fit or not fit["converged"]:
                fault = "the search stopped early" if fit else "no β gives the wealth of the data"
                warnings.append(f"{heading}, “{rows[row]}”: {fault}.")
            if not fit:
                continue
            for key in REPORTED:
                source = SOURCE_OF.get(key, key)
                if source in fit["on_bound"]:
                    marks[row, key] = "bound"
                elif source in fit["held"] and not set(fit["held"]) >= {"gamma", "log_mean_taste"}:
                    marks[row, key] = "held"
    notes = [
        "; ".join(DESCRIBED[key] for key in REPORTED) + ".",
        "At the printed parameters nothing is estimated: the wage process and the ratios of wealth "
        "are the printed ones too, and the paper's mean hours are 0.45. Where E(φ) is held, mean "
        "hours are matched exactly, as in the paper. −2L compares only rows with the same weights, "
        "moments and men.",
        *([like_extract["note"]] if like_extract else []),
        *sample_notes(*samples),
    ]
    digits = dict.fromkeys(COLUMNS, 2) | {"criterion": 0, "mean_hours": 3, "mean_taste": 3}
    return Table(
        cells(entries), rows, COLUMNS, notes, digits, sections, marks=marks, warnings=warnings
    )


@exhibit("kaplan_figure_ridge", "The criterion along its ridge", diagnosis="diagnoses.benchmark")
def ridge(diagnosis: Diagnosis, priors: dict[str, list[float]], samples: list[Sample]) -> Figure:
    """The benchmark's criterion with σ held at each value, and where the other parameters go."""
    curves = diagnosis["ridge"]
    styles: dict[str, tuple[str, str, int | str]] = {
        "all": ("All moments", "connected", 0),
        "psid": ("The PSID's moments alone", "connected", 1),
        "published": ("Printed estimates, all moments", "points", "black"),
    }

    def panel(key: str, title: str) -> Panel:
        series = []
        for name, fits in curves.items():
            label, kind, color = styles[name]
            x, y = ([fit["values"][part] for fit in fits] for part in ("sigma", key))
            if key == "criterion":
                base = curves["psid" if name == "psid" else "all"]
                y = [value - min((fit["values"][key] for fit in base), default=0) for value in y]
            series.append(Series(label, x, y, kind, color=color))
        return Panel(
            title, "σ, curvature in leisure (held)", "", series, vlines=[priors["sigma"][1]]
        )

    panels = [
        panel("criterion", "−2L above its least value"),
        panel("gamma", "γ, risk aversion"),
        panel("log_mean_taste", "log E(φ), leisure"),
    ]
    note = (
        "Least squares over the other parameters at each σ, with the benchmark's weights. The "
        "vertical line is the bound of σ's prior."
    )
    warnings = [DIAGNOSTIC]
    if not all(fit["converged"] for fits in curves.values() for fit in fits):
        warnings.append("Some searches stopped early, so the curves may lie too high.")
    return Figure(panels, [note, *sample_notes(*samples)], columns=3, warnings=warnings)
