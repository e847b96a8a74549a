"""The estimator of heterogeneous income processes and preferences on a data frame."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, cast

import pandas as pd

from incomerisk.abe.data.own_panel import prepare
from incomerisk.abe.estimation.run import run_estimation
from incomerisk.abe.exhibits.population import table_2
from incomerisk.abe.settings import Settings, default_settings
from incomerisk.checkpoints import Checkpoints
from incomerisk.errors import InputError
from incomerisk.samples.clean_panel import clean_panel
from incomerisk.settings import overridden, read_schema, validated
from incomerisk.sources import ROOT

SECTIONS = ("statistics", "parameters", "estimation")


@dataclass(frozen=True)
class HeterogeneityEstimate:
    """`table` has the `value`, `se` and `mark` of each cell of `panel_abe`, by parameter and
    percentile: `table.loc[("rho", "p50")]`. α and δ are in percent. A cell that is marked `held`,
    `bound` or `unidentified` has no standard error.

    `parameters` has the `value` and `se` of the distribution parameters that were estimated.
    `notes` say which rows were used, and what is held.
    """

    table: pd.DataFrame
    parameters: pd.DataFrame
    objective: float
    notes: list[str]


def chosen_settings(scale: str, changes: Mapping[str, Mapping[str, object]]) -> Settings:
    """The shipped settings at `scale` with `changes`, checked as a config file's are."""
    if scale not in ("quick", "full"):
        raise InputError(f"scale: {scale!r} is neither quick nor full")
    schema = read_schema(ROOT / "workflow" / "schemas")["properties"]["abe"]
    schema["properties"] = {section: schema["properties"][section] for section in SECTIONS}
    checked = validated(overridden(changes), schema, [("settings", dict(changes))])
    return cast(Settings, overridden(default_settings(scale), checked))


def estimate_abe(
    panel: pd.DataFrame,
    *,
    scale: Literal["quick", "full"] = "quick",
    settings: Mapping[str, Mapping[str, object]] | None = None,
    seed: int = 1,
) -> HeterogeneityEstimate:
    """Estimate the distribution of households' yearly income processes and preferences.

    `panel` has a row per household and year, at any spacing, with `id`, `year`, `age`,
    `log_income` and, for more than the income process, `log_consumption`. The logs are used as
    they are. `interest_rate` is the mean real return a year since the wave before; without it the
    US rate stands in.

    `scale` sets the numbers of starts, simulated panels and bootstrap draws. `settings` changes
    the sections `statistics`, `parameters` and `estimation` of `config/abe.yaml`, as in
    `{"parameters": {"fixed": {"phi_4": 0.4}}}`.

    A panel with fewer than 100 households seen in seven waves raises `InputError`. A parameter that
    the data do not identify, or a rival minimum that fits as well, raises a warning.
    """
    chosen = chosen_settings(scale, settings or {})
    frame, sample = prepare(clean_panel(panel), "panel", chosen["statistics"])
    estimated = run_estimation(frame, sample, chosen, seed, Checkpoints())
    shown = table_2(estimated)
    for warning in shown.warnings:
        warnings.warn(warning, stacklevel=2)
    table = shown.cells.set_index(["row", "column"]).rename_axis(["parameter", "percentile"])
    table["mark"] = [shown.marks.get(cell, "") for cell in table.index]
    table["se"] = table["se"].where(table["mark"] == "")
    parameters = pd.DataFrame({"value": estimated["fit"]["values"], "se": estimated["errors"]})
    return HeterogeneityEstimate(
        table, parameters, estimated["fit"]["objective"], list(shown.notes)
    )
