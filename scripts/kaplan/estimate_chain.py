"""Run one Markov chain of one specification."""

from incomerisk.checkpoints import Checkpoints
from incomerisk.files import load, write_json
from incomerisk.kaplan.estimation.estimator import sample
from incomerisk.kaplan.estimation.problem import Problem
from incomerisk.kaplan.records import Start
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    given, counts = snakemake.params, snakemake.params.counts
    name, chain = snakemake.wildcards.column, int(snakemake.wildcards.chain)
    problem, start = load(Problem, snakemake.input.problem), load(Start, snakemake.input.start)
    tuning = [given.code, given.seed, counts["burn_in"], counts["chains"]]
    store = Checkpoints.of(f"{given.checkpoints}/{name}.{chain}", snakemake.input, tuning)
    write_json(sample(problem, start, counts, given.seed, name, chain, store), snakemake.output[0])
