"""Estimate the benchmark again on a finer grid."""

from incomerisk.files import load, write_json
from incomerisk.gs.estimation.identification import on_finer_grid
from incomerisk.gs.estimation.jobs import read_estimation
from incomerisk.gs.records import Estimate
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    estimation = read_estimation(snakemake.input, snakemake.params.job)
    finer = on_finer_grid(
        estimation, load(Estimate, snakemake.input.estimate), snakemake.params.grid
    )
    write_json(finer, snakemake.output[0])
