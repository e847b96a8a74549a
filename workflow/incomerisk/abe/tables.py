"""The paper's tables, from the record of an estimation."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from incomerisk.abe import labels
from incomerisk.abe.labels import DECILES, PERCENT, SYMBOLS
from incomerisk.abe.parameters import FACTORS, HOUSEHOLD, LOADINGS, LOCATIONS, NAMES, indices_of
from incomerisk.abe.statistics import HELD_BACK, REPORTED, STATISTICS
from incomerisk.exhibits.selection import selection_table
from incomerisk.exhibits.table import Table, cells

Record = Mapping[str, Any]
INCOME = ("mu", "alpha", "rho", "theta", "nu", "tau")
CONSUMPTION = ("delta", "gamma", "lambda", "exposure", "kappa")
REASONS = {
    "bound": "on a bound of the search",
    "singular": "no separate effect on any statistic",
    "flat": "its 95% interval is wider than the range searched",
}
FEEDS = {
    "rho": "tau",
    "theta": "tau",
    "gamma": "exposure",
    "lambda": "exposure kappa",
    "nu": "kappa",
}


def sample_notes(estimated: Record) -> list[str]:
    sample = estimated["sample"]
    few, constant = (step["dropped"] for step in sample["left_out"])
    notes = [
        f"{sample['households']} households aged {sample['ages'][0]}-{sample['ages'][1]}; left out "
        f"were {few} with too few observations and {constant} with no variation.",
        *sample["notes"],
    ]
    return notes + ([] if estimated["fit"]["converged"] else ["The search did not converge."])


def resting_on(parameter: str) -> set[str]:
    """The reported quantities that a distribution parameter moves."""
    if parameter not in LOCATIONS + LOADINGS:
        return {"kappa"} if parameter.startswith("log_") else set()
    row = NAMES.index(parameter) if NAMES.index(parameter) < FACTORS else indices_of(parameter)[0]
    moved = {HOUSEHOLD[row], *FEEDS.get(HOUSEHOLD[row], "").split()}
    moved |= {"income"} if moved & {*INCOME, "m_y"} else set()
    return moved | ({"consumption"} if moved & {*CONSUMPTION, "m_c"} else set())


def factors_of(name: str, estimated: Record) -> set[int]:
    """The factors that make a reported quantity differ across households."""
    values = estimated["settings"]["parameters"]["fixed"] | estimated["fit"]["values"]
    return {indices_of(n)[1] for n in LOADINGS if n in values and name in resting_on(n)}


def flag_note(estimated: Record) -> list[str]:
    flags = estimated["flags"]
    listed = [f"{labels.parameter_label(n)}, {REASONS[flags[n]]}" for n in NAMES if n in flags]
    start = "† Not identified by the data, or resting on a parameter that is not"
    return [f"{start}: {'; '.join(listed)}."] if flags else []


def marked(names: Mapping[str, str], estimated: Record) -> dict[str, str]:
    """Labels, with a dagger on what rests on a parameter that the data do not identify."""
    doubtful = set(estimated["flags"]).union(*map(resting_on, estimated["flags"]))
    return {name: f"{label} †" if name in doubtful else label for name, label in names.items()}


def rival_note(estimated: Record, names: Mapping[str, str]) -> list[str]:
    """Which of `names` another local minimum disputes."""
    listed = [label for name, label in names.items() if name in estimated["contested"]]
    start = "Another local minimum fits about as well, and lies outside the 95% interval of"
    return [f"{start}: {'; '.join(listed)}."] if listed else []


def population_notes(estimated: Record, pairs: Sequence[tuple[str, str]]) -> list[str]:
    names = {f"{row}/{column}": labels.population_label(row, column) for row, column in pairs}
    doubts = *flag_note(estimated), *rival_note(estimated, names)
    return ["Delta-method standard errors in parentheses.", *doubts, *sample_notes(estimated)]


def population_cells(estimated: Record, pairs: Sequence[tuple[str, str]]) -> list[tuple]:
    """Percentiles or correlations, with standard errors. α and δ are in percent."""
    values, errors = estimated["population"], estimated["population_errors"]
    entries: list[tuple] = []
    for row, column in pairs:
        key, scale = f"{row}/{column}", PERCENT.get(row, 1.0) if column in DECILES else 1.0
        independent = not factors_of(row, estimated) & factors_of(column, estimated)
        if key in values and column not in DECILES and independent:
            entries.append((row, column, 0.0, None))
        elif key in values:
            entries.append((row, column, scale * values[key], scale * errors[key]))
        else:
            entries.append((row, column, 1.0 if row == column else None, None))
    return entries


def decile_table(estimated: Record, rows: Mapping[str, str], note: str) -> Table:
    pairs = [(row, column) for row in rows for column in DECILES]
    return Table(
        cells(population_cells(estimated, pairs)),
        row_labels=marked(rows, estimated),
        column_labels=DECILES,
        notes=[note, *population_notes(estimated, pairs)],
        digits=2,
        se_beside=True,
    )


def table_2(estimated: Record) -> Table:
    rows = {name: labels.household_label(name) for name in REPORTED}
    note = (
        "Percentiles across households. τ = (1 + θ)/(1 − ρ); ϑ = λ/γ; κ is the share of income "
        "shocks in the variance of the log shock to marginal utility."
    )
    return replace(decile_table(estimated, rows, note), sections=labels.SECTIONS)


def table_6(estimated: Record) -> Table:
    note = (
        "Percentiles across households of 1 + m²/v, where m is the s.d. of measurement error and v "
        "the variance of the true log series over the household's life."
    )
    return decile_table(estimated, {"income": "Income", "consumption": "Consumption"}, note)


def correlation_table(rows: Sequence[str], columns: Sequence[str], estimated: Record) -> Table:
    """The upper triangle where rows and columns are the same parameters, or else every pair."""
    pairs = [(r, c) for r in rows for c in columns[columns.index(r) if r in columns else 0 :]]
    note = (
        "Correlations across households. Parameters that share no factor have none by assumption; "
        "a blank marks one that is the same for all."
    )
    return Table(
        cells(population_cells(estimated, pairs)),
        row_labels=marked(SYMBOLS, estimated),
        column_labels=marked(SYMBOLS, estimated),
        notes=[note, *population_notes(estimated, pairs)],
        digits=2,
    )


def table_a1(estimated: Record) -> Table:
    values, errors = estimated["fit"]["values"], estimated["errors"]
    fixed, entries = estimated["settings"]["parameters"]["fixed"], []
    for name in NAMES:
        if name in values:
            error = errors.get(name)
            entries.append((name, "coef", values[name], error))
            entries.append((name, "t", abs(values[name]) / error if error else None, None))
        elif name in fixed:
            entries += [(name, "coef", fixed[name], None), (name, "t", "fixed", None)]
    rows = {name: labels.parameter_label(name) for name in NAMES}
    search, starts = estimated["search"], estimated["settings"]["estimation"]["starts"]
    objectives = ", ".join(f"{value:.1f}" for value in search["objectives"][:5])
    notes = [
        "Sandwich standard errors in parentheses; they include simulation noise. ψ_{k,k} is the "
        "log of a factor's own loading.",
        f"Of {starts} starts {search['failed'] or 'none'} failed; the best ended at {objectives}.",
    ]
    return Table(
        cells(entries),
        row_labels=marked(rows, estimated),
        column_labels={"coef": "Estimate", "t": "|t|"},
        notes=[
            *notes,
            *flag_note(estimated),
            *rival_note(estimated, rows),
            *sample_notes(estimated),
        ],
        marks={(n, "coef"): "bound" for n, why in estimated["flags"].items() if why == "bound"},
        digits={"coef": 4, "t": 2},
        se_beside=True,
    )


def fit_cells(estimated: Record, names: Sequence[str], scale: float) -> list[tuple]:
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


FIT_COLUMNS = {"data": "Data", "sim": "Model", "se": "S.e. of gap", "t": "t"}
FIT_NOTE = (
    "b_{y1} to b_{c7} are the household estimates of Table 1; u and w are the residuals of the "
    "income and Euler regressions."
)


def printed_scale(statistic: str) -> float:
    """The factor by which Table A.2 shows a statistic."""
    return 100.0 if statistic == "age_interaction" else 10.0


def table_a2(estimated: Record) -> Table:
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


def fit_table(estimated: Record) -> Table:
    fitted = dict(zip(STATISTICS, estimated["statistics"]["fitted"], strict=True))
    return Table(
        cells(fit_cells(estimated, STATISTICS, 1.0)),
        row_labels={n: labels.statistic_label(n) + ("" if fitted[n] else " *") for n in STATISTICS},
        column_labels=FIT_COLUMNS,
        notes=[f"* Not fitted. {FIT_NOTE}", *sample_notes(estimated)],
        digits={"data": 4, "sim": 4, "se": 4, "t": 2},
        sections={
            "median_y1": "Medians",
            "iqr_y1": "Interquartile ranges",
            "corr_y1_y2": "Correlations",
            "skewness": "Pooled statistics",
        },
    )


SOURCES = (
    ("mu", "μ", "median_y1", "Intercept of income on age"),
    ("alpha", "α", "median_y2", "Slope of income on age"),
    ("rho", "ρ", "median_y3", "Detrended income on its lag"),
    ("theta", "θ", "median_y4", "Autocorrelation of that residual, u"),
    ("nu", "ν", "median_y5", "Standard deviation of u"),
    ("delta", "δ", "median_c1", "Slope of consumption on age"),
    ("gamma", "γ", "median_c2", "Consumption growth on the interest rate"),
    ("lambda", "λ", "median_c3", "Consumption growth on u"),
    ("m_y", "m_{y}", "median_c7", "Correlation of that residual, w, with {year}'s u"),
    ("m_c", "m_{c}", "median_c6", "Autocorrelation of w"),
    ("b_0", "b_{0}", "first_income_mean", "At the first age, net of cohort"),
    ("b_1", "b_{1}", "first_income_sd", "At the first age, net of cohort"),
    ("d", "d", "skewness", "Pooled over households"),
    ("sigma", "σ_a, σ_b", "median_c4", "Standard deviation of w"),
    ("tails", "σ_a, σ_b", "kurtosis", "Pooled over households"),
)


def table_1(estimated: Record) -> Table:
    data = dict(zip(STATISTICS, estimated["statistics"]["data"], strict=True))
    year = estimated["settings"]["statistics"].get("c7_residual", "last_year").replace("_", " ")
    entries: list[tuple] = []
    for row, _, statistic, meaning in SOURCES:
        name = labels.statistic_label(statistic)
        entries += [
            (row, "statistic", name),
            (row, "meaning", meaning.format(year=year)),
            (row, "data", data[statistic]),
        ]
    note = (
        "Each b is estimated household by household. Their interquartile ranges and correlations "
        "identify the heterogeneity. b_{c5}, the correlation of w with expected income, is held "
        "back for a test."
    )
    return Table(
        cells(entries),
        row_labels={row: symbol for row, symbol, *_ in SOURCES},
        column_labels={"statistic": "Statistic", "meaning": "Source", "data": "In the data"},
        notes=[note, *sample_notes(estimated)],
        digits=3,
        sections={
            "mu": "Income",
            "delta": "Consumption",
            "m_y": "Measurement error",
            "b_0": "Initial income",
            "d": "Non-income shock",
        },
    )


def sample_table(sample: Record) -> Table:
    """The selection of households, with the number of their waves as a last row."""
    total = {"row": "waves", "label": "Waves of these households", "dropped": None}
    slopes = {
        name: ", ".join(f"{b:.3f}".replace("-", "−") for b in found.values())
        for name, found in sample["first_round"].items()
    }
    note = (
        "Counts of households. The first-round coefficients on log family size, the presence of "
        f"children and the youngest child's age are {slopes['income']} for income and "
        f"{slopes['food']} for food."
    )
    steps = [*sample["steps"], total | {"remain": sample["waves"]}]
    return selection_table(steps, [note, *sample["notes"]])


TABLES: dict[str, Callable[[Record], Table]] = {
    "abe_table_1": table_1,
    "abe_table_2": table_2,
    "abe_table_3": partial(correlation_table, INCOME[:-1], INCOME),
    "abe_table_4": partial(correlation_table, CONSUMPTION[:-1], CONSUMPTION),
    "abe_table_5": partial(correlation_table, INCOME, CONSUMPTION),
    "abe_table_6": table_6,
    "abe_table_a1": table_a1,
    "abe_table_a2": table_a2,
    "abe_table_fit": fit_table,
    "abe_table_selection": sample_table,
    "panel_abe": table_2,
    "panel_abe_parameters": table_a1,
    "panel_abe_fit": fit_table,
}
