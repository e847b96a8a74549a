"""Turn one specification's chains into estimates, standard errors and diagnostics."""

from incomerisk.files import load, write_json
from incomerisk.kaplan.estimation.estimator import summarise
from incomerisk.kaplan.estimation.problem import Problem
from incomerisk.kaplan.records import Draws, Start
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    problem, start = load(Problem, snakemake.input.problem), load(Start, snakemake.input.start)
    chains = [load(Draws, path) for path in snakemake.input.chains]
    write_json(summarise(problem, start, chains), snakemake.output[0])
