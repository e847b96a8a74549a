"""Simulate the life cycle at the benchmark estimates, after one experiment's changes."""

from incomerisk.files import load, write_json
from incomerisk.kaplan.estimation.experiments import altered, life_cycle
from incomerisk.kaplan.estimation.problem import Problem
from incomerisk.kaplan.records import Estimate
from incomerisk.logs import logged
from incomerisk.randomness import stream

with logged(snakemake.log[0]):
    given, benchmark = snakemake.params, load(Problem, snakemake.input.problem)
    estimates = load(Estimate, snakemake.input.estimate)["estimates"]
    problem, point = altered(benchmark, estimates, given.changes)
    rng = stream(given.seed, "kaplan", "careers")
    write_json(life_cycle(problem, point, given.settings, rng), snakemake.output[0])
