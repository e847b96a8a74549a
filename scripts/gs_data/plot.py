"""Write one figure of the imputation."""

from incomerisk.exhibits.write_figure import write_figure
from incomerisk.files import read_json
from incomerisk.gs.data.figures import FIGURES
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    exhibit = snakemake.params.exhibit
    figure = FIGURES[exhibit["id"]](read_json(snakemake.input.summary))
    write_figure(figure, snakemake.output, exhibit)
