"""A user's own panel, checked and put into one form, with an account of every row."""

import warnings
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from incomerisk.errors import InputError
from incomerisk.samples import plausible
from incomerisk.samples.cells import declared, numbers, refuse, texts
from incomerisk.samples.layout import AMOUNTS, KEYS, Layout, plain
from incomerisk.samples.records import PanelAccount
from incomerisk.samples.residuals import residualise
from incomerisk.tabular.formats import MISSING, cells_of

LOGS = ["log_income", "log_consumption"]
OLDEST = 120
LONGEST_SPAN = 100  # years
FEWEST_HOUSEHOLDS, FEWEST_YEARS = 20, 3
MOST_DUMMIES = 1000
TOTALS = r"(?i)(grand )?totals?:?|average"


@dataclass
class _Reading:
    """The cells, and what there is to say about them so far."""

    cells: pd.DataFrame
    layout: Layout
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    left_out: dict[str, int] = field(default_factory=dict)

    def of(self, role: str) -> pd.Series:
        return self.cells[self.layout.sources[role]]

    def values(self, cells: pd.Series, kind: str = "small", zero: bool = True) -> pd.Series:
        """A column without the declared codes. Zero is one only where `zero` says it can be."""
        values = numbers(cells, kind, self.layout.missing)
        coded = declared(values, cells, self.layout.missing) & (zero | (values != 0))
        return self.blank(values, coded, f"of {cells.name} declared as missing")

    def blank(self, values: pd.Series, where: pd.Series, which: str) -> pd.Series:
        if where.any():
            self.notes.append(f"Left out: {_count(where.sum(), 'value')} {which}.")
        return values.mask(where)

    def without(self, panel: pd.DataFrame, rows: pd.Series, reason: str) -> pd.DataFrame:
        if rows.any():
            self.left_out[reason] = int(rows.sum())
        return panel[~rows]


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * int(number != 1)}"


def _logs(reading: _Reading, role: str) -> pd.Series:
    """The log of income or of consumption, from whichever form the file has."""
    sources = reading.layout.sources
    in_levels, name = role in sources, sources.get(role) or sources[f"log_{role}"]
    if name not in reading.cells:
        return pd.Series(np.nan, reading.cells.index)
    values = reading.values(reading.cells[name], "amount" if in_levels else "small")
    if in_levels:
        plausible.check_levels(values, name, role)
        values = reading.blank(values, values <= 0, f"of {name} at or below zero, with no log")
    else:
        plausible.check_logs(values, reading.cells[name])
    reading.warnings += plausible.repeated_values(values, name, in_levels)
    logs = values.transform("log") if in_levels else values
    reading.warnings += plausible.outliers(logs.dropna(), role) if logs.notna().any() else []
    return logs


def _columns(reading: _Reading) -> pd.DataFrame:
    labels = texts(reading.of("id"))
    refuse(labels.str.fullmatch(TOTALS), labels, "which marks a summary: delete that row")
    panel = pd.DataFrame({"year": numbers(reading.of("year"), "year")})
    panel["age"] = reading.values(reading.of("age"))
    for role in AMOUNTS:
        panel[f"log_{role}"] = _logs(reading, role)
    if reading.layout.sources["interest_rate"] in reading.cells:
        rates = reading.values(cells := reading.of("interest_rate"), zero=False)
        refuse(rates.abs() > 1, cells, "too large for a rate: write 3% as 0.03")
        if rates.notna().any():
            panel["interest_rate"] = rates
    return panel.assign(label=labels)


def _check_keys(panel: pd.DataFrame, reading: _Reading) -> None:
    refuse(panel["label"].isin(["", ".", "NA"]), reading.of("id"), "but every row needs an id")
    year, age = panel["year"], panel["age"]
    refuse(year.isna() | (year % 1 != 0), reading.of("year"), "not a whole year")
    if year.max() - year.min() > LONGEST_SPAN:
        distance = (year - year.median()).abs()
        cause = f"and the panel would span more than the limit of {LONGEST_SPAN} years"
        refuse(distance == distance.max(), reading.of("year"), cause)
    cause = "not an age in years: if it is a code for missing, declare it in panel_missing"
    refuse((age < 0) | (age > OLDEST), reading.of("age"), cause)


def _check_unique(panel: pd.DataFrame) -> None:
    repeated = panel.duplicated(["label", "year"])
    if repeated.any():
        row = repeated.idxmax()
        label, year = panel.at[row, "label"], panel.at[row, "year"]
        first = ((panel["label"] == label) & (panel["year"] == year)).idxmax()
        raise InputError(f"row {row}: duplicate of row {first}: id {label[:40]!r}, year {year:.0f}")


def _check_enough(panel: pd.DataFrame, reading: _Reading) -> None:
    usable = int((panel.groupby("label")["log_income"].count() >= FEWEST_YEARS).sum())
    if usable < FEWEST_HOUSEHOLDS:
        lost = "".join(f"; {_count(n, 'row')} {why}" for why, n in reading.left_out.items())
        raise InputError(
            f"too little data: {usable} households in {len(panel)} rows have income in "
            f"{FEWEST_YEARS} or more years; at least {FEWEST_HOUSEHOLDS} are needed{lost}"
        )


def _ages(panel: pd.DataFrame) -> pd.Series:
    """Completed years. A blank age follows from the household's other rows, if any has one."""
    age = np.floor(panel["age"])
    born = (panel["year"] - age).groupby(panel["label"]).transform("median")
    return age.fillna(np.floor(panel["year"] - born))


def _controls(panel: pd.DataFrame, reading: _Reading) -> pd.DataFrame:
    """The columns `dummies NAME` and `numeric NAME`, for the rows of `panel`."""
    keys = {reading.layout.sources[role]: role.replace("id", "label") for role in KEYS}
    controls = pd.DataFrame(index=panel.index)
    for name in reading.layout.dummies:
        text = texts(reading.cells[name]).str.lower().str.replace(r"\.0*$", "", regex=True)
        values = panel[keys[name]] if name in keys else text.mask(text.str.fullmatch(MISSING))
        controls[f"dummies {name}"] = values
    if (count := controls.nunique().sum()) > MOST_DUMMIES:
        raise InputError(
            f"panel_controls: {count:,} dummies, most of them for "
            f"{str(controls.nunique().idxmax()).split()[1]}; the limit is {MOST_DUMMIES:,}"
        )
    for name in reading.layout.numeric:
        if keys.get(name) in ("year", "age"):
            controls[f"numeric {name}"] = panel[keys[name]]
        else:
            controls[f"numeric {name}"] = reading.values(reading.cells[name], "amount", zero=False)
    return controls


def _first_stage(panel: pd.DataFrame, controls: pd.DataFrame, reading: _Reading) -> pd.DataFrame:
    """Each log less the effects of the controls. It keeps its mean."""
    kinds = {"dummies for": reading.layout.dummies, "linear terms in": reading.layout.numeric}
    said = " and of ".join(f"{kind} {', '.join(names)}" for kind, names in kinds.items() if names)
    if not said:
        reading.notes.append("No first stage removes the effects of controls.")
        return panel
    reading.notes.append(f"A first stage removes the effects of {said}.")
    both = panel[LOGS].join(controls)
    terms = [[name for name in controls if name.startswith(k)] for k in ("dummies", "numeric")]
    return panel.assign(**{n: residualise(both, n, *terms) + panel[n].mean() for n in LOGS})


def _household_numbers(panel: pd.DataFrame) -> pd.Series:
    """1, 2, ... in an order that the households' own data decide, so that simulations and
    bootstraps give the same result whatever the ids and the order of the rows."""
    ordered = panel.sort_values(["label", "year"]).groupby("label")
    traits = [ordered[["year", "age"]].first(), ordered.size(), ordered[LOGS].mean()]
    keys = pd.concat(traits, axis="columns", ignore_index=True)
    labels = keys.sort_values(list(keys.columns), kind="stable").index
    return panel["label"].map(pd.Series(range(1, len(labels) + 1), labels))


def _account(panel: pd.DataFrame, reading: _Reading, remarks: int) -> PanelAccount:
    read, used = len(reading.cells), len(panel)
    lost = ", ".join(f"{count:,} {reason}" for reason, count in reading.left_out.items())
    first = f"Of {read:,} rows read, {used:,} are kept, for {panel['id'].nunique():,} households"
    first += f"; left out are {lost}." if lost else "; none is left out."
    if remarks:
        first += f" Passed over: {_count(remarks, 'line')} of titles, notes or repeated headers."
    notes = [first, *reading.notes]
    return PanelAccount(
        read=read, used=used, left_out=reading.left_out, notes=notes, warnings=reading.warnings
    )


def cleaned(cells: pd.DataFrame, layout: Layout) -> tuple[pd.DataFrame, PanelAccount]:
    """The panel in the `cells` that `layout` wants, and its account. Errors name no file."""
    about, cells = cells.attrs, cells.copy(deep=False)
    cells.attrs = {}  # pandas would copy them at every step
    if cells.empty:
        raise InputError("too little data: there are no rows under the header")
    reading = _Reading(cells, layout)
    for role, name in layout.guesses(about["names"]).items():
        reading.warnings.append(
            f"No consumption was read. If {name} holds it, name that column as {role}."
        )
    panel = _columns(reading)
    _check_unique(panel[panel["year"].notna() & (panel["label"] != "")])
    unobserved = panel.drop(columns=["year", "age", "label"]).isna().all(axis="columns")
    panel = reading.without(panel, unobserved, "with neither income nor consumption")
    _check_keys(panel, reading)
    reading.warnings += plausible.ages_and_years(panel)
    panel = panel.assign(age=_ages(panel))
    panel = reading.without(panel, panel["age"].isna(), "of households with no age")
    controls = _controls(panel, reading)
    lacking = controls.filter(regex="^numeric ").isna().any(axis="columns")
    panel = reading.without(panel, lacking, "with a numeric control missing")
    _check_enough(panel, reading)
    panel = panel.astype({"year": int, "age": int})
    panel.insert(0, "id", _household_numbers(panel))
    panel = _first_stage(panel.sort_values(["id", "year"]), controls, reading)
    return panel.reset_index(drop=True), _account(panel, reading, about.get("remarks", 0))


def warn_of(account: PanelAccount) -> None:
    """For a caller in Python, who sees no table: the warnings, and all that was left out."""
    lost = [note for note in account["notes"] if note.startswith("Left out")]
    for message in (*account["notes"][: bool(account["left_out"])], *lost, *account["warnings"]):
        warnings.warn(message, stacklevel=3)


def clean_panel(frame: pd.DataFrame, needs_year: bool = True) -> pd.DataFrame:
    """A data frame after the checks that a file gets, in the form that `read_panel` returns.

    Unless it `needs_year`, a frame without years is taken as a single cohort's.
    """
    if keys := [name for name in frame.index.names if name in KEYS and name not in frame]:
        frame = frame.reset_index(keys)
    if not needs_year and "year" not in map(plain, frame.columns):
        frame = frame.assign(year=pd.to_numeric(frame.get("age", np.nan), errors="coerce") // 1)
    try:
        panel, account = cleaned(cells_of(frame, Layout().wanted), Layout())
    except InputError as error:
        raise InputError(f"panel: {error}") from None
    warn_of(account)
    return panel
