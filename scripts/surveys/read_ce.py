from pathlib import Path

from incomerisk.files import write_parquet
from incomerisk.logs import logged
from incomerisk.surveys.ce import read_ce, whole_years
from incomerisk.surveys.ce_sources import one_source

with logged(snakemake.log[0]):
    units = read_ce(Path(snakemake.params.folder), snakemake.params.choice)
    write_parquet(units, snakemake.output.sources_units)
    write_parquet(whole_years(units), snakemake.output.sources)
    units = one_source(units, int(units["year"].min()), int(units["year"].max()))
    write_parquet(units, snakemake.output.units)
    write_parquet(whole_years(units), snakemake.output.whole_years)
