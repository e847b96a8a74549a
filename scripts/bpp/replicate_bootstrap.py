"""Draw one batch of bootstrap replications."""

import pandas as pd

from incomerisk.bpp.estimation.bootstrap import bootstrap
from incomerisk.checkpoints import Checkpoints
from incomerisk.files import write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    params = snakemake.params
    psid, ce = pd.read_parquet(snakemake.input.psid), pd.read_parquet(snakemake.input.ce)
    key = [params.code, params.specification, params.seed]
    store = Checkpoints.of(params.checkpoints, snakemake.input, key)
    batch = bootstrap(psid, ce, params.specification, params.seed, params.replications, store)
    write_json(batch, snakemake.output[0])
