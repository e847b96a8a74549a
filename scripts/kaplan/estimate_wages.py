"""Estimate the wage process, with its bootstrap."""

import pandas as pd

from incomerisk.checkpoints import Checkpoints
from incomerisk.files import write_json
from incomerisk.kaplan.estimation.wage_process import estimate_wage_process
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    given = snakemake.params
    store = Checkpoints.of(
        given.checkpoints, snakemake.input, [given.code, given.settings, given.seed]
    )
    men = pd.read_parquet(snakemake.input.sample)
    found = estimate_wage_process(men, given.settings, given.replications, given.seed, store)
    write_json(found, snakemake.output[0])
