"""Select the PSID households of Table S.IV."""

import pandas as pd

from incomerisk.files import write_json, write_parquet
from incomerisk.gs.data.psid import describe_psid, household_years, select_psid
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    people, settings = pd.read_parquet(snakemake.input.people), snakemake.params.settings
    ledger = select_psid(pd.read_parquet(snakemake.input.heads), people, settings)
    write_parquet(household_years(ledger), snakemake.output.sample)
    write_json(describe_psid(ledger, people, settings), snakemake.output.summary)
