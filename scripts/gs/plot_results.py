"""Draw a figure of the estimated model."""

from incomerisk.exhibits.write_figure import write_figure
from incomerisk.gs.exhibits.catalogue import FIGURES, read_named
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    figure = FIGURES[snakemake.wildcards.name](**read_named(snakemake.input))
    write_figure(figure, snakemake.output, snakemake.params.exhibit)
