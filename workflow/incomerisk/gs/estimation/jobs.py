"""Reading the files that the jobs of an estimation pass to one another."""

from collections.abc import Sequence
from pathlib import Path
from typing import Protocol, cast

import pandas as pd

from incomerisk.checkpoints import Checkpoints
from incomerisk.files import load
from incomerisk.gs.data.records import Facts
from incomerisk.gs.estimation.estimator import Estimation
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.records import Estimate
from incomerisk.gs.settings import Column, Job
from incomerisk.inference.records import Pretest, Search
from incomerisk.settings import overridden
from incomerisk.sources import dependencies


class Inputs(Protocol):
    """The input files of a column's job. Only those of its search have the last two."""

    panel: str
    facts: str
    borrowed: Sequence[str]
    pretests: Sequence[str]
    searches: Sequence[str]


def read_search(files: Inputs) -> tuple[list[Pretest], list[Search]]:
    """What earlier jobs have tried."""
    return (
        [tried for path in files.pretests for tried in load(list[Pretest], path)],
        [tried for path in files.searches for tried in load(list[Search], path)],
    )


def read_sample(panel: str, facts: str) -> Sample:
    known = load(Facts, facts)
    wealth = known["wealth_to_income"], known["wealth_to_income_se"]
    return Sample.from_long(pd.read_parquet(panel), *wealth)


def read_estimation(files: Inputs, job: Job) -> Estimation:
    """A column's estimation, from its `panel`, its `facts` and any estimates it has `borrowed`.

    The facts of a user's panel fit the settings to it.
    """
    lenders = zip(job["settings"].get("fixed_from", {}), files.borrowed, strict=True)
    fixed = {name: load(Estimate, path)["parameters"][name] for name, path in lenders}
    fitted = load(Facts, files.facts).get("settings", {})
    settings = cast(Column, overridden(job["settings"], fitted, {"fixed": fixed}))
    # A column's jobs share their checkpoints, so these depend on the code of them all.
    code = {used for module in Path(__file__).parent.glob("*.py") for used in dependencies(module)}
    sources: list[str | Path] = [files.panel, files.facts, *sorted(code)]
    store = Checkpoints.of(job["checkpoints"], sources, [settings, job["seed"]])
    sample = read_sample(files.panel, files.facts)
    return Estimation.from_config(sample, settings, job["seed"], store)


def with_stand_in(estimate: Estimate, facts: str) -> Estimate:
    """`estimate` with the sentence on any printed result from which its consumption is imputed."""
    stand_in = load(Facts, facts).get("stand_in") if estimate["consumption"] else None
    return estimate | {"stand_in": stand_in}
