"""Estimate the model on moments simulated from known parameters."""

from dataclasses import asdict

from incomerisk.checkpoints import Checkpoints
from incomerisk.files import write_json
from incomerisk.kaplan.estimation.experiments import known_problem, recover
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    given = snakemake.params
    problem, truth = known_problem(given.model, given.estimation, given.truth)
    key = [
        given.code,
        asdict(problem),
        truth,
        given.simulation,
        given.seed,
        given.counts | {"draws": None},
    ]
    store = Checkpoints.of(given.checkpoints, snakemake.input, key)
    found = recover(problem, truth, given.simulation, given.counts, given.seed, store)
    write_json(found, snakemake.output[0])
