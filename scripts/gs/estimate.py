"""Finish a column's search, and describe its best point."""

from incomerisk.files import write_json
from incomerisk.gs.estimation.jobs import read_estimation, read_search, with_stand_in
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    estimation = read_estimation(snakemake.input, snakemake.params.job)
    done = read_search(snakemake.input)
    write_json(with_stand_in(estimation.finish(*done), snakemake.input.facts), snakemake.output[0])
