"""Reading the files that the jobs of an estimation pass to one another."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from incomerisk.checkpoints import Checkpoints, Record
from incomerisk.files import read_json
from incomerisk.gs.estimation.estimator import Estimation
from incomerisk.gs.estimation.sample import Sample
from incomerisk.settings import overridden
from incomerisk.sources import dependencies


def read_sample(panel: str, facts: str) -> Sample:
    known = read_json(facts)
    wealth = known["wealth_to_income"], known["wealth_to_income_se"]
    return Sample.from_long(pd.read_parquet(panel), *wealth)


def read_estimation(files: Mapping[str, Any], job: Mapping[str, Any]) -> Estimation:
    """A column's estimation, from its `panel`, its `facts` and any estimates it has `borrowed`.

    `job` has the `settings`, the `seed` and the folder of `checkpoints`. The facts of a user's
    panel fit the settings to it.
    """
    lenders = zip(job["settings"].get("fixed_from", {}), files["borrowed"], strict=True)
    fixed = {name: read_json(path)["parameters"][name] for name, path in lenders}
    fitted = read_json(files["facts"]).get("settings", {})
    settings = overridden(job["settings"], fitted, {"fixed": fixed})
    sources = [files["panel"], files["facts"], *dependencies(Path(__file__))]
    store = Checkpoints.of(job["checkpoints"], sources, [settings, job["seed"]])
    sample = read_sample(files["panel"], files["facts"])
    return Estimation.from_config(sample, settings, job["seed"], store)


def with_stand_in(estimate: Record, facts: str) -> Record:
    """`estimate` with the sentence on any printed result from which its consumption is imputed."""
    stand_in = read_json(facts).get("stand_in") if estimate["consumption"] else None
    return estimate | {"stand_in": stand_in}
