"""Make a user's panel ready for the estimator."""

import pandas as pd

from incomerisk.abe.data.own_panel import prepare
from incomerisk.files import write_json, write_parquet
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    panel, params = pd.read_parquet(snakemake.input.panel), snakemake.params
    frame, record = prepare(panel, params.source, params.statistics)
    write_parquet(frame, snakemake.output.panel)
    write_json(record, snakemake.output.sample)
