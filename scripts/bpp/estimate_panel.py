"""Estimate the model as written on a user's panel."""

import pandas as pd

from incomerisk.bpp.estimation.columns import estimate_panel
from incomerisk.files import write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    panel = pd.read_parquet(snakemake.input.panel)
    params = snakemake.params
    found = estimate_panel(panel, params.settings, params.source, params.seed)
    write_json(found, snakemake.output[0])
