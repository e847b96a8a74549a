"""Write the steps from one reading of the data to the benchmark's."""

from incomerisk.exhibits.write_table import write_table
from incomerisk.files import read_json
from incomerisk.gs.exhibits.estimates import bridge_table
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    estimates = list(map(read_json, snakemake.input.estimates))
    table = bridge_table(estimates, snakemake.params.columns, snakemake.params.published)
    write_table(table, snakemake.output, snakemake.params.exhibit)
