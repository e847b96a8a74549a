"""Write one table from the results that its function reads."""

from incomerisk.exhibits.write_table import write_table
from incomerisk.logs import logged
from incomerisk.reads import build

with logged(snakemake.log[0]):
    params = snakemake.params
    write_table(build(params.entry, params.results), snakemake.output, params.exhibit)
