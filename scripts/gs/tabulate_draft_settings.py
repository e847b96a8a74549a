"""Write the table of what the draft's Monte Carlo holds fixed."""

from incomerisk.exhibits.write_table import write_table
from incomerisk.gs.exhibits.experiments import draft_table_2
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    write_table(
        draft_table_2(snakemake.params.settings), snakemake.output, snakemake.params.exhibit
    )
