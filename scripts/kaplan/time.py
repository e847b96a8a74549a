"""Time Kaplan's model."""

from incomerisk.files import write_json
from incomerisk.kaplan.speed import measure
from incomerisk.logs import logged
from incomerisk.randomness import stream

with logged(snakemake.log[0]):
    given = snakemake.params
    rng = stream(given.seed, "kaplan", "benchmark")
    write_json(measure(given.model, given.estimation, given.truth, rng), snakemake.output[0])
