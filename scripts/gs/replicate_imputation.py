"""Split the CE in halves many times, and impute each second half from the first."""

import pandas as pd

from incomerisk.checkpoints import Checkpoints
from incomerisk.files import write_json
from incomerisk.gs.data.validation import validate
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    params = snakemake.params
    demand, seed = params.demand, params.seed
    stores = {
        part: Checkpoints.of(params.checkpoints, snakemake.input, [part, demand, seed, params.code])
        for part in ("pooled", "later")
    }
    ce = pd.read_parquet(snakemake.input.ce)
    write_json(validate(ce, demand, params.counts, seed, stores), snakemake.output[0])
