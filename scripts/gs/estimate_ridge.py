"""Estimate the benchmark again with σ_ε held at one value after another."""

from incomerisk.files import load, write_json
from incomerisk.gs.estimation.identification import ridge
from incomerisk.gs.estimation.jobs import read_estimation
from incomerisk.gs.records import Estimate
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    estimation = read_estimation(snakemake.input, snakemake.params.job)
    traced = ridge(estimation, load(Estimate, snakemake.input.estimate), snakemake.params.held)
    write_json(traced, snakemake.output[0])
