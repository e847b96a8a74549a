"""Check the imputation, apart from the selection, whose tables need none."""

import pandas as pd

from incomerisk.bpp.data.demand import check_imputation
from incomerisk.files import write_parquet
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    psid, ce = pd.read_parquet(snakemake.input.psid), pd.read_parquet(snakemake.input.ce)
    check_imputation(psid, ce, snakemake.params.specification)
    write_parquet(ce, snakemake.output[0])
