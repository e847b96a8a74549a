"""Estimate φ and ψ on BPP's sample, and keep its shape for the models to copy."""

import pandas as pd

from incomerisk.files import write_json, write_parquet
from incomerisk.logs import logged
from incomerisk.summary.insurance import on_survey, survey_panel

with logged(snakemake.log[0]):
    files, specification = snakemake.input, snakemake.params.specification
    panel = survey_panel(pd.read_parquet(files.psid), pd.read_parquet(files.ce), specification)
    write_parquet(panel, snakemake.output.panel)
    write_json(on_survey(panel, specification), snakemake.output.survey)
