"""Write a table of Monte Carlo results, standard errors, fit or accuracy."""

from incomerisk.exhibits.write_table import write_table
from incomerisk.gs.exhibits.catalogue import TABLES, read_named
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    table = TABLES[snakemake.wildcards.name](**read_named(snakemake.input))
    write_table(table, snakemake.output, snakemake.params.exhibit)
