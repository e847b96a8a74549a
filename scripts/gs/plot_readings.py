"""Draw the estimates under every combination of readings and estimators."""

from incomerisk.exhibits.write_figure import write_figure
from incomerisk.files import read_json
from incomerisk.gs.exhibits.readings import readings_figure
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    estimates = list(map(read_json, snakemake.input.estimates))
    figure = readings_figure(estimates, snakemake.params.levels)
    write_figure(figure, snakemake.output, snakemake.params.exhibit)
