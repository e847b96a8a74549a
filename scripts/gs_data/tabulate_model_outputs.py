"""Write the table of the model's outputs at the published parameters."""

from incomerisk.exhibits.write_table import write_table
from incomerisk.files import read_json
from incomerisk.gs.exhibits.model_outputs_table import model_outputs_table
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    table = model_outputs_table(read_json(snakemake.input.result))
    write_table(table, snakemake.output, snakemake.params.exhibit)
