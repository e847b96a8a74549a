"""Profiles of consumption in the CE and as imputed in the PSID."""

import pandas as pd

from incomerisk.files import load, write_json
from incomerisk.gs.data.profiles import compare_surveys
from incomerisk.gs.data.records import PsidSelection
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    psid, ce = pd.read_parquet(snakemake.input.psid), pd.read_parquet(snakemake.input.ce)
    summary = compare_surveys(psid, ce, snakemake.params.settings)
    summary["notes"] += load(PsidSelection, snakemake.input.selection)["sample_notes"]
    write_json(summary, snakemake.output[0])
