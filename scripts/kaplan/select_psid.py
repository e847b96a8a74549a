"""Select the PSID sample."""

import pandas as pd

from incomerisk.files import write_json, write_parquet
from incomerisk.kaplan.data.samples import select_psid
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    heads, people = pd.read_parquet(snakemake.input.heads), pd.read_parquet(snakemake.input.people)
    men, summary = select_psid(heads, people, snakemake.params.settings)
    write_parquet(men, snakemake.output.sample)
    write_json(summary, snakemake.output.summary)
