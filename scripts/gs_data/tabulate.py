"""Write one table of the samples or the imputation."""

from incomerisk.exhibits.write_table import write_table
from incomerisk.files import read_json
from incomerisk.gs.data.tables import TABLES, for_this_sample
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    summary = read_json(snakemake.input.summary)
    exhibit = for_this_sample(snakemake.params.exhibit, summary)
    write_table(TABLES[exhibit["id"]](summary), snakemake.output, exhibit)
