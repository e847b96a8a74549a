"""The section `gs` of the config, with its columns resolved and split into jobs."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NotRequired, TypedDict, TypeVar, cast

from incomerisk.errors import InputError
from incomerisk.gs.data.settings import DataSettings
from incomerisk.settings import columns_of, overridden, validated

# These change no number, so they are kept out of what makes a job run again.
PRESENTATION = ("label", "like", "jobs", "replications", "intervals")
READINGS = "gs_figure_readings"
OWN_PANEL = "panel_gs"
Entry = TypeVar("Entry")


class EnvironmentSettings(TypedDict, total=False):
    bond_price: float
    last_age: int
    mortality: bool
    minimum_income: float
    borrowing: bool
    replacement_rate: float | None
    observes_persistent_shock: bool
    income_after_insurance: bool
    wealth_ages: str


class GridSettings(TypedDict, total=False):
    alpha: int
    beta: int
    z: int
    savings: int
    nodes: int
    beliefs: str


class SearchSettings(TypedDict, total=False):
    pretests: int
    starts: int
    wave_size: int
    patience: int | None
    improvement: float


class Column(TypedDict, total=False):
    """The benchmark, or what differs from it. Keys from `replications` on are an experiment's."""

    label: str
    like: str | list[str]
    data: dict[str, dict[str, object]]
    intervals: list[str]
    fixed: dict[str, float | None]
    fixed_from: dict[str, str]
    bounds: dict[str, tuple[float, float]]
    environment: EnvironmentSettings
    grid: GridSettings
    consumption: bool
    oldest: int
    age_splits: list[int]
    fill_in: str
    smallest_t: float
    wealth_weight: float
    age_moments: bool
    weights: str
    weight_draws: int
    persistent_error: bool
    variance_ceiling: float | None
    panels: int
    bootstrap_draws: int
    search: SearchSettings
    jobs: dict[str, int]
    replications: int
    truth: dict[str, float]
    truth_from: str
    held_at_truth: list[str]
    starts: dict[str, tuple[float, float]]
    start_spread: float
    standard_errors: bool


Columns = dict[str, Column | None]


class Readings(TypedDict, total=False):
    each: Column
    factors: dict[str, Columns | None]


class Config(TypedDict, total=False):
    """The parts of the section that `Plan` reads."""

    benchmark: Column
    presets: Columns
    tables: dict[str, Columns]
    readings: Readings
    experiments: Columns
    most_replications: int | None
    replications_per_job: int


class Job(TypedDict):
    """The param of every job of a column or an experiment."""

    settings: Column
    seed: int
    checkpoints: str


class ProfileSettings(TypedDict):
    points: int
    rough: bool


class SpeedSettings(TypedDict):
    """`gs.data.speed`, with the truth and the starts of Table S.I's joint experiment."""

    households: int
    euler_households: int
    repeats: int
    searches: int
    nelder_mead_cap: float
    estimate: NotRequired[dict[str, int]]
    truth: dict[str, float]
    starts: dict[str, tuple[float, float]]


@dataclass(frozen=True)
class Plan:
    """A column is named "table.column". `data` holds the settings that a column's `data` changes.

    The combinations of `readings` are the columns of one more table, each named after its levels.
    """

    config: Config
    data: DataSettings | None = None

    def _complete(self, own: Column, where: str) -> Column:
        names, presets = _presets_of(own), _kept(self.config["presets"])
        if unknown := [name for name in names if not presets.get(name)]:
            raise InputError(
                f"config: gs.{where}.like: no preset '{unknown[0]}' in {list(presets)}"
            )
        settings = merged(
            {"data": {}}, self.config["benchmark"], *(presets[name] for name in names), own
        )
        splits = [*settings["age_splits"], settings["oldest"]]
        if splits != sorted(set(splits)):
            raise InputError(
                f"config: gs.{where}.age_splits: they must rise, and end below `oldest`"
            )
        return settings

    @cached_property
    def factors(self) -> dict[str, dict[str, Column]]:
        """Factor -> level -> its settings, without those that `null` removes."""
        declared = _kept(self.config.get("readings", {}).get("factors", {}))
        return {factor: _kept(levels) for factor, levels in declared.items() if _kept(levels)}

    @cached_property
    def tables(self) -> dict[str, dict[str, Column]]:
        """Table -> column -> what differs from the benchmark."""
        readings, each = {}, self.config.get("readings", {}).get("each", {})
        for levels in product(*(levels.items() for levels in self.factors.values())):
            name = "-".join(level for level, _ in levels) or "benchmark"
            parts = [each, *(own for _, own in levels)]
            like = [preset for part in parts for preset in _presets_of(part)]
            readings[name] = merged(*parts, {"like": like})
        tables = {table: columns_of(self.config, table) for table in self.config["tables"]}
        return cast(dict[str, dict[str, Column]], tables) | {READINGS: readings}

    def level_labels(self) -> list[list[str]]:
        """Each factor's levels. Their product, in order, is the columns of the readings."""
        return [
            [own.get("label", level) for level, own in levels.items()]
            for levels in self.factors.values()
        ]

    def columns(self, table: str) -> list[str]:
        return [f"{table}.{name}" for name in self.tables[table]]

    def column(self, name: str) -> Column:
        table, column = name.split(".")
        if column not in self.tables[table]:
            raise InputError(
                f"config: gs.tables.{table}: other exhibits need the column '{column}'"
            )
        where = f"readings.{column}" if table == READINGS else f"tables.{name}"
        return self._complete(self.tables[table][column], where)

    def labels(self, table: str) -> dict[str, str]:
        return {name: own["label"] for name, own in self.tables[table].items()}

    def borrowed(self, name: str) -> dict[str, str]:
        """Parameter -> the column of the same table at whose estimate it is fixed."""
        table = name.split(".")[0]
        return {
            p: f"{table}.{other}" for p, other in self.column(name).get("fixed_from", {}).items()
        }

    @cached_property
    def estimated_as(self) -> dict[str, str]:
        """Column -> the first column with the same sample and settings, which is estimated once."""
        first: dict[str, str] = {}
        shared = {}
        for name in (name for table in self.tables for name in self.columns(table)):
            settings = self.column(name)
            surveys = overridden(self.data or {}, settings["data"])
            sample = OWN_PANEL if name.startswith(OWN_PANEL) else surveys
            problem = json.dumps([sample, numerical(settings), self.borrowed(name)], sort_keys=True)
            shared[name] = first.setdefault(problem, name)
        return shared

    def jobs(self, name: str) -> dict[str, int]:
        """Waves run as jobs of their own only if the pre-tests do."""
        jobs = self.column(name)["jobs"]
        return jobs | {"waves": jobs["waves"] if jobs["pretests"] else 0}

    def experiment(self, name: str) -> Column:
        own = self.config["experiments"].get(name)
        if own is None:
            raise InputError(f"config: gs.experiments: a table needs the experiment '{name}'")
        if "truth_from" in own:
            self.column(f"gs_table_1.{own['truth_from']}")
            own = merged(self.tables["gs_table_1"][own["truth_from"]], own)
        return self._complete(own, f"experiments.{name}")

    def batches(self, name: str) -> list[range]:
        """An experiment's replications, job by job."""
        count, size = self.experiment(name)["replications"], self.config["replications_per_job"]
        count = min(count, self.config["most_replications"] or count)
        return [range(first, min(first + size, count)) for first in range(0, count, size)]

    def check(self) -> None:
        """Raise on any column that cannot be resolved, before a job starts."""
        for name in self.estimated_as:
            self._check_lenders([name])
        self.column("gs_table_1.benchmark")
        for name, own in self.tables.get(OWN_PANEL, {}).items():
            if self._complete(own, name)["data"] != self._complete({}, name)["data"]:
                raise InputError(
                    f"config: gs.tables.{OWN_PANEL}.{name}.data: it changes how the surveys are "
                    "read, and this table uses your panel"
                )
        for name in self.config["experiments"]:
            self.experiment(name)

    def data_readings(self, schema: dict[str, object]) -> dict[str, DataSettings]:
        """Each column's and experiment's settings of the data, checked against their schema."""
        every = {name: self.column(name) for name in self.estimated_as}
        every |= {name: self.experiment(name) for name in self.config["experiments"]}
        checked = {}
        for name, own in every.items():
            if (key := json.dumps(own["data"])) not in checked:
                data = overridden(self.data or {}, own["data"])
                origins = [(f"config: gs: {name}: data", data)]
                checked[key] = cast(DataSettings, validated(data, schema, origins))
        return {name: checked[json.dumps(own["data"])] for name, own in every.items()}

    def _check_lenders(self, chain: list[str]) -> None:
        for other in self.borrowed(chain[-1]).values():
            if other in chain:
                raise InputError(f"config: gs.tables.{other}.fixed_from: it leads back to itself")
            self._check_lenders([*chain, other])


def _presets_of(own: Column) -> list[str]:
    like = own.get("like", [])
    return [like] if isinstance(like, str) else like


def merged(*parts: Column) -> Column:
    return cast(Column, overridden(*parts))


def _kept(entries: Mapping[str, Entry | None]) -> dict[str, Entry]:
    return {name: entry for name, entry in entries.items() if entry is not None}


def numerical(settings: Column) -> Column:
    """What a job needs. The reading of the data reaches it as its input files."""
    return cast(Column, {k: v for k, v in settings.items() if k not in (*PRESENTATION, "data")})
