"""Compute one survey's moments by experience, with their bootstrap."""

import pandas as pd

from incomerisk.checkpoints import Checkpoints
from incomerisk.files import write_json
from incomerisk.kaplan.data.profiles import measure_profiles
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    given, survey = snakemake.params, snakemake.wildcards.survey
    store = Checkpoints.of(
        f"{given.checkpoints}/{survey}", snakemake.input, [given.code, given.settings, given.seed]
    )
    men = pd.read_parquet(snakemake.input.sample)
    found = measure_profiles(men, survey, given.settings, given.replications, given.seed, store)
    write_json(found, snakemake.output[0])
