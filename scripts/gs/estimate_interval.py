"""Find one parameter's profile interval."""

from incomerisk.files import load, write_json
from incomerisk.gs.estimation.identification import profile_interval
from incomerisk.gs.estimation.jobs import read_estimation
from incomerisk.gs.records import Estimate
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    estimation = read_estimation(snakemake.input, snakemake.params.job)
    estimate = load(Estimate, snakemake.input.estimate)
    found = profile_interval(estimation, estimate, snakemake.wildcards.parameter)
    write_json([found] if found else [], snakemake.output[0])
