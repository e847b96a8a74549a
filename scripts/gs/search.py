"""Run a share of one wave of local searches."""

from incomerisk.files import write_json
from incomerisk.gs.estimation.jobs import read_estimation, read_search
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    estimation = read_estimation(snakemake.input, snakemake.params.job)
    done = read_search(snakemake.input)
    searches = estimation.wave(*done, int(snakemake.wildcards.job), int(snakemake.wildcards.jobs))
    write_json(searches, snakemake.output[0])
