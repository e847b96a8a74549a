"""Pose one specification's problem and prepare its chains: least squares, then the surrogate."""

from dataclasses import asdict

from incomerisk.checkpoints import Checkpoints
from incomerisk.files import load, write_json
from incomerisk.kaplan.estimation.estimator import prepare
from incomerisk.kaplan.estimation.problem import pose
from incomerisk.kaplan.records import Measured, WageFit
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    given, name = snakemake.params, snakemake.wildcards.column
    surveys = {survey: load(Measured, snakemake.input[survey]) for survey in ("psid", "ce")}
    problem = pose(surveys, load(WageFit, snakemake.input.wages), given.model, given.estimation)
    store = Checkpoints.of(
        f"{given.checkpoints}/{name}", [], [given.code, given.seed, asdict(problem)]
    )
    write_json(asdict(problem), snakemake.output.problem)
    write_json(prepare(problem, given.seed, name, store), snakemake.output.start)
