"""Write one of the figures of the linear-quadratic model."""

from incomerisk.exhibits.write_figure import write_figure
from incomerisk.gs.exhibits.linear_quadratic_figures import FIGURES
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    exhibit = snakemake.params.exhibit
    write_figure(FIGURES[exhibit["id"]](), snakemake.output, exhibit)
