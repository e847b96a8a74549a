"""Estimate the columns of one table by minimum distance."""

import pandas as pd

from incomerisk.bpp.estimation.columns import estimate_columns
from incomerisk.files import write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    psid, ce = pd.read_parquet(snakemake.input.psid), pd.read_parquet(snakemake.input.ce)
    columns = estimate_columns(psid, ce, snakemake.params.columns, snakemake.params.seed)
    write_json(columns, snakemake.output[0])
