"""Evaluate the objective at a share of the Sobol points."""

from incomerisk.files import write_json
from incomerisk.gs.estimation.jobs import read_estimation
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    estimation = read_estimation(snakemake.input, snakemake.params.job)
    pretests = estimation.pretests(int(snakemake.wildcards.job), int(snakemake.wildcards.jobs))
    write_json(pretests, snakemake.output[0])
