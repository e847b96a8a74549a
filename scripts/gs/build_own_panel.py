"""Fit the estimator's settings to the user's panel."""

import pandas as pd

from incomerisk.files import load, write_json, write_parquet
from incomerisk.gs.data.own_panel import prepare
from incomerisk.logs import logged
from incomerisk.samples.records import PanelAccount

with logged(snakemake.log[0]):
    panel, facts = prepare(pd.read_parquet(snakemake.input.panel), **snakemake.params.settings)
    account = load(PanelAccount, snakemake.input.account)
    facts["notes"], facts["warnings"] = account["notes"] + facts["notes"], account["warnings"]
    write_parquet(panel, snakemake.output.panel)
    write_json(facts, snakemake.output.facts)
