"""Fit the estimator's settings to the user's panel."""

import pandas as pd

from incomerisk.files import write_json, write_parquet
from incomerisk.gs.estimation.own_panel import prepare
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    panel, facts = prepare(pd.read_parquet(snakemake.input.panel), **snakemake.params.settings)
    write_parquet(panel, snakemake.output.panel)
    write_json(facts, snakemake.output.facts)
