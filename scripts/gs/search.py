"""Run a share of one wave of local searches."""

from incomerisk.files import read_records, write_json
from incomerisk.gs.estimation.jobs import read_estimation
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    estimation = read_estimation(snakemake.input, snakemake.params.job)
    done = read_records(snakemake.input.pretests), read_records(snakemake.input.searches)
    searches = estimation.wave(*done, int(snakemake.wildcards.job), int(snakemake.wildcards.jobs))
    write_json(searches, snakemake.output[0])
