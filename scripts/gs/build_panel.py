"""Impute consumption to the PSID, and write the estimation panel and its wealth moment."""

import pandas as pd

from incomerisk.files import load, write_json, write_parquet
from incomerisk.gs.data.panel import build_panel
from incomerisk.gs.data.records import PsidSelection
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    panel, facts = build_panel(
        pd.read_parquet(snakemake.input.psid),
        pd.read_parquet(snakemake.input.ce),
        load(PsidSelection, snakemake.input.selection)["sample_notes"],
        snakemake.params.settings,
        snakemake.params.seed,
    )
    write_parquet(panel, snakemake.output.panel)
    write_json(facts, snakemake.output.facts)
