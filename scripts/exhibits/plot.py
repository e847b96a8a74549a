"""Draw one figure from the results that its function reads."""

from incomerisk.exhibits.write_figure import write_figure
from incomerisk.logs import logged
from incomerisk.reads import build

with logged(snakemake.log[0]):
    params = snakemake.params
    write_figure(build(params.entry, params.results), snakemake.output, params.exhibit, params.bare)
