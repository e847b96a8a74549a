"""Time one minimum-distance fit."""

from incomerisk.bpp.speed import time_fit
from incomerisk.files import write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    write_json(time_fit(snakemake.params.seed), snakemake.output[0])
