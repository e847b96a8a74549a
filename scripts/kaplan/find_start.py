"""Pose one specification's problem and prepare its chains: least squares, then the surrogate."""

from dataclasses import asdict

from incomerisk.checkpoints import Checkpoints
from incomerisk.files import read_json, write_json
from incomerisk.kaplan.estimation import prepare
from incomerisk.kaplan.problem import pose
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    given, name = snakemake.params, snakemake.wildcards.specification
    surveys = {survey: read_json(snakemake.input[survey]) for survey in ("psid", "ce")}
    problem = pose(surveys, read_json(snakemake.input.wages), given.model, given.estimation)
    store = Checkpoints.of(f"{given.checkpoints}/{name}", snakemake.input.code, asdict(problem))
    write_json(asdict(problem), snakemake.output.problem)
    write_json(prepare(problem, given.seed, name, store), snakemake.output.start)
