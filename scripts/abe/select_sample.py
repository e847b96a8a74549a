"""Select the PSID sample and run the first-round regressions."""

import pandas as pd

from incomerisk.abe.data.sample import build_sample
from incomerisk.files import write_json, write_parquet
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    frame, record = build_sample(pd.read_parquet(snakemake.input.heads), snakemake.params.rules)
    write_parquet(frame, snakemake.output.panel)
    write_json(record, snakemake.output.sample)
