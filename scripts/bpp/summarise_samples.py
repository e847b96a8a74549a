"""Compare the two surveys and estimate the demand for food."""

import pandas as pd

from incomerisk.bpp.data.describe import describe
from incomerisk.files import write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    psid, ce = pd.read_parquet(snakemake.input.psid), pd.read_parquet(snakemake.input.ce)
    write_json(describe(psid, ce, snakemake.params.specification), snakemake.output[0])
