"""Measure the PSID's men as the CE extract would record them."""

import pandas as pd

from incomerisk.checkpoints import Checkpoints
from incomerisk.files import load, write_json
from incomerisk.kaplan.estimation.like_extract import measure_like_extract
from incomerisk.kaplan.records import Measured, Sample
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    given, men = snakemake.params, pd.read_parquet(snakemake.input.sample)
    store = Checkpoints.of(
        given.checkpoints, snakemake.input, [given.code, given.settings, given.seed]
    )
    ce_sample, ce = load(Sample, snakemake.input.ce_sample), load(Measured, snakemake.input.ce)
    found = measure_like_extract(
        men, ce_sample, ce, given.settings, given.replications, given.seed, store
    )
    write_json(found, snakemake.output[0])
