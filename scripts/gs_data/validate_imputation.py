"""Split the CE in halves many times, and impute each second half from the first."""

import pandas as pd

from incomerisk.checkpoints import Checkpoints
from incomerisk.files import write_json
from incomerisk.gs.data.validation import validate
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    demand, seed = snakemake.params.demand, snakemake.params.seed
    stores = {
        part: Checkpoints.of(snakemake.params.checkpoints, snakemake.input, [part, demand, seed])
        for part in ("pooled", "later")
    }
    ce = pd.read_parquet(snakemake.input.ce)
    write_json(validate(ce, demand, snakemake.params.counts, seed, stores), snakemake.output[0])
