"""Select the CE sample."""

import pandas as pd

from incomerisk.files import write_json, write_parquet
from incomerisk.kaplan.data.samples import select_ce
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    men, summary = select_ce(pd.read_parquet(snakemake.input.ce), snakemake.params.settings)
    write_parquet(men, snakemake.output.sample)
    write_json(summary, snakemake.output.summary)
