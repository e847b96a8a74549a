"""Measure the covariances of growth rates and the closed-form estimates."""

import pandas as pd

from incomerisk.bpp.estimation.covariances import unrestricted_moments
from incomerisk.files import write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    psid, ce = pd.read_parquet(snakemake.input.psid), pd.read_parquet(snakemake.input.ce)
    write_json(unrestricted_moments(psid, ce, snakemake.params.specification), snakemake.output[0])
