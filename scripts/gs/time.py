"""Time the Guvenen-Smith estimator and its baselines."""

from incomerisk.files import write_json
from incomerisk.gs.speed.measure import measure
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    write_json(measure(snakemake.params.settings, snakemake.params.seed), snakemake.output[0])
