"""The config's columns and experiments, resolved to complete settings and split into jobs."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import Any

from incomerisk.errors import InputError
from incomerisk.settings import Settings, overridden, validated

# These change no number, so they are kept out of what makes a job run again.
PRESENTATION = ("label", "like", "jobs", "replications", "intervals")
READINGS = "gs_figure_readings"
OWN_PANEL = "panel_gs"


@dataclass(frozen=True)
class Plan:
    """A column is named "table.column". `data` holds the settings that a column's `data` changes.

    The combinations of `readings` are the columns of one more table, each named after its levels.
    """

    config: Settings
    data: Settings = field(default_factory=dict)

    def _complete(self, own: Settings, where: str) -> Settings:
        names, variants = _variants_of(own), self.config["variants"]
        if unknown := [name for name in names if not variants.get(name)]:
            raise InputError(
                f"config: gs.{where}.like: no variant '{unknown[0]}' in {list(variants)}"
            )
        settings = overridden(self.config["benchmark"], *(variants[name] for name in names), own)
        splits = [*settings["age_splits"], settings["oldest"]]
        if splits != sorted(set(splits)):
            raise InputError(
                f"config: gs.{where}.age_splits: they must rise, and end below `oldest`"
            )
        return {"data": {}} | settings

    @cached_property
    def factors(self) -> dict[str, Settings]:
        """Factor -> level -> its settings, without those that `null` removes."""
        declared = _kept(self.config.get("readings", {}).get("factors", {}))
        return {factor: _kept(levels) for factor, levels in declared.items() if _kept(levels)}

    @cached_property
    def tables(self) -> dict[str, Settings]:
        """Table -> column -> what differs from the benchmark."""
        readings, each = {}, self.config.get("readings", {}).get("each", {})
        for levels in product(*(levels.items() for levels in self.factors.values())):
            name = "-".join(level for level, _ in levels) or "benchmark"
            parts = [each, *(own for _, own in levels)]
            like = [variant for part in parts for variant in _variants_of(part)]
            readings[name] = overridden(*parts, {"like": like})
        tables = {table: _kept(columns) for table, columns in self.config["tables"].items()}
        return tables | {READINGS: readings}

    def level_labels(self) -> list[list[str]]:
        """Each factor's levels. Their product, in order, is the columns of the readings."""
        return [
            [own.get("label", level) for level, own in levels.items()]
            for levels in self.factors.values()
        ]

    def columns(self, table: str) -> list[str]:
        return [f"{table}.{name}" for name in self.tables[table]]

    def column(self, name: str) -> Settings:
        table, column = name.split(".")
        if column not in self.tables[table]:
            raise InputError(
                f"config: gs.tables.{table}: other exhibits need the column '{column}'"
            )
        where = f"readings.{column}" if table == READINGS else f"tables.{name}"
        return self._complete(self.tables[table][column], where)

    def labels(self, table: str) -> dict[str, str]:
        return {name: own.get("label", name) for name, own in self.tables[table].items()}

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
            surveys = overridden(self.data, settings["data"])
            sample = OWN_PANEL if name.startswith(OWN_PANEL) else surveys
            problem = json.dumps([sample, numerical(settings), self.borrowed(name)], sort_keys=True)
            shared[name] = first.setdefault(problem, name)
        return shared

    def jobs(self, name: str) -> dict[str, int]:
        """Waves run as jobs of their own only if the pre-tests do."""
        jobs = self.column(name)["jobs"]
        return jobs | {"waves": jobs["waves"] if jobs["pretests"] else 0}

    def experiment(self, name: str) -> Settings:
        own = self.config["experiments"].get(name)
        if own is None:
            raise InputError(f"config: gs.experiments: a table needs the experiment '{name}'")
        if "truth_from" in own:
            self.column(f"gs_table_1.{own['truth_from']}")
            own = overridden(self.tables["gs_table_1"][own["truth_from"]], own)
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

    def data_readings(self, schema: Settings) -> dict[str, Settings]:
        """Each column's and experiment's settings of the data, checked against their schema."""
        every = {name: self.column(name) for name in self.estimated_as}
        every |= {name: self.experiment(name) for name in self.config["experiments"]}
        checked: dict[str, Settings] = {}
        for name, own in every.items():
            if (key := json.dumps(own["data"])) not in checked:
                data = overridden(self.data, own["data"])
                checked[key] = validated(data, schema, [(f"config: gs: {name}: data", data)])
        return {name: checked[json.dumps(own["data"])] for name, own in every.items()}

    def _check_lenders(self, chain: list[str]) -> None:
        for other in self.borrowed(chain[-1]).values():
            if other in chain:
                raise InputError(f"config: gs.tables.{other}.fixed_from: it leads back to itself")
            self._check_lenders([*chain, other])


def _variants_of(own: Settings) -> list[str]:
    like = own.get("like", [])
    return [like] if isinstance(like, str) else like


def _kept(entries: Mapping[str, Any]) -> Settings:
    return {name: entry for name, entry in entries.items() if entry is not None}


def numerical(settings: Settings) -> dict[str, Any]:
    """What a job needs. The reading of the data reaches it as its input files."""
    return {key: value for key, value in settings.items() if key not in (*PRESENTATION, "data")}
