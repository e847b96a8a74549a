"""The exhibits that trace the gap to the paper's Table 3. They hold printed values on purpose."""

from incomerisk.exhibits.figure import Figure, Panel, Series
from incomerisk.exhibits.table import Mark, Table, cells
from incomerisk.kaplan.wording import PARAMETERS, REPORTED, SOURCE_OF, Results, sample_notes

COLUMNS = {name: PARAMETERS[name] for name in REPORTED} | {
    "mean_hours": "Mean hours",
    "criterion": "−2L",
}
DIAGNOSTIC = "A diagnostic, not our estimates: printed values are held, or start the searches."


def diagnostics(results: Results) -> Table:
    """Least squares, and the model at the printed parameters, under each case's changes."""
    settings, rows, sections, entries = results["settings"], {}, {}, []
    marks: dict[tuple[str, str], Mark] = {}
    warnings = [DIAGNOSTIC]
    for column, cases in settings["diagnostics"]["cases"].items():
        heading = settings["specifications"][column]["label"]
        sections[f"{column}_least_squares"] = heading
        for name, fit in results[f"diagnosis_{column}"]["cases"].items():
            row = f"{column}_{name}"
            rows[row] = cases[name]["label"] if name in cases else "Least squares"
            entries += [(row, key, fit["values"].get(key) if fit else None) for key in COLUMNS]
            if not fit or not fit["converged"]:
                fault = "the search stopped early" if fit else "no β gives the wealth of the data"
                warnings.append(f"{heading}, “{rows[row]}”: {fault}.")
            for key in REPORTED if fit else ():
                source = SOURCE_OF.get(key, key)
                if source in fit["on_bound"]:
                    marks[row, key] = "bound"
                elif source in fit["held"] and not set(fit["held"]) >= {"gamma", "log_mean_taste"}:
                    marks[row, key] = "held"
    notes = [
        "At the printed parameters nothing is estimated: the wage process and the ratios of wealth "
        "are the printed ones too, and the paper's mean hours are 0.45. Where E(φ) is held, mean "
        "hours are matched exactly, as in the paper. −2L compares only rows with the same weights, "
        "moments and men.",
        *([results["like_extract"]["note"]] if results["like_extract"] else []),
        *sample_notes(results),
    ]
    digits = dict.fromkeys(COLUMNS, 2) | {"criterion": 0, "mean_hours": 3, "mean_taste": 3}
    return Table(
        cells(entries), rows, COLUMNS, notes, digits, sections, marks=marks, warnings=warnings
    )


def ridge(results: Results) -> Figure:
    """The benchmark's criterion with σ held at each value, and where the other parameters go."""
    curves = results["diagnosis_benchmark"]["ridge"]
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
        bound = results["settings"]["estimation"]["priors"]["sigma"][1]
        return Panel(title, "σ, held", "", series, vlines=[bound])

    panels = [
        panel("criterion", "−2L above its least value"),
        panel("gamma", "γ, risk aversion"),
        panel("log_mean_taste", "log E(φ)"),
    ]
    note = (
        "Least squares over the other parameters at each σ, with the benchmark's weights. The "
        "vertical line is the bound of σ's prior."
    )
    warnings = [DIAGNOSTIC]
    if not all(fit["converged"] for fits in curves.values() for fit in fits):
        warnings.append("Some searches stopped early, so the curves may lie too high.")
    return Figure(panels, [note, *sample_notes(results)], columns=3, warnings=warnings)
