"""Trace the objective along a share of the parameters."""

from incomerisk.files import load, write_json
from incomerisk.gs.estimation.identification import profiles
from incomerisk.gs.estimation.jobs import read_estimation
from incomerisk.gs.records import Estimate
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    estimation = read_estimation(snakemake.input, snakemake.params.job)
    estimate, share = load(Estimate, snakemake.input.estimate), snakemake.wildcards
    traced = profiles(
        estimation, estimate, snakemake.params.profile, int(share.job), int(share.jobs)
    )
    write_json(traced, snakemake.output[0])
