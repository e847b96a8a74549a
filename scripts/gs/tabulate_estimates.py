"""Write a table of estimates, a column for each specification."""

from incomerisk.exhibits.write_table import write_table
from incomerisk.files import read_json, read_records
from incomerisk.gs.exhibits.estimates import estimates_table, table_1
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    files, name, columns = snakemake.input, snakemake.wildcards.name, snakemake.params.columns
    estimates = [
        read_json(path) | {"intervals": read_records(files.get(f"intervals_{k}", []))}
        for k, path in enumerate(files.estimates)
    ]
    if name == "gs_table_1":
        table = table_1(estimates, read_json(files.facts), columns)
    else:
        table = estimates_table(estimates, read_json(files.facts), columns, "gs2008" in name)
    write_table(table, snakemake.output, snakemake.params.exhibit)
