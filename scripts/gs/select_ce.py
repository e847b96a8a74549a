"""Select the CE households of Table S.III, and pool the surveys."""

import pandas as pd

from incomerisk.files import write_json, write_parquet
from incomerisk.gs.data.ce import describe_ce, pooled, select_ce
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    ledgers = select_ce(pd.read_parquet(snakemake.input.ce), snakemake.params.settings)
    write_parquet(pooled(ledgers), snakemake.output.sample)
    write_json(describe_ce(ledgers), snakemake.output.summary)
