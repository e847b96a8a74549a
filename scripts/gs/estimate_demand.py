"""Estimate the demand for food on the CE."""

import pandas as pd

from incomerisk.files import write_json
from incomerisk.gs.data.demand import describe_demand
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    ce = pd.read_parquet(snakemake.input.ce)
    write_json(describe_demand(ce, snakemake.params.settings), snakemake.output[0])
