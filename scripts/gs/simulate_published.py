"""Simulate the model at the parameters of each published column."""

import pandas as pd

from incomerisk.files import write_json
from incomerisk.gs.estimation.model_outputs import by_column, model_outputs
from incomerisk.gs.estimation.sample import Sample
from incomerisk.gs.model.parameters import Environment, Grid
from incomerisk.logs import logged
from incomerisk.randomness import stream

with logged(snakemake.log[0]):
    params, names = snakemake.params, ("ours", "age_dummies")
    result = model_outputs(
        by_column(params.published),
        {name: Sample.from_long(pd.read_parquet(snakemake.input[name])) for name in names},
        Environment(**params.environment),
        Grid(**params.grid),
        params.households,
        stream(params.seed, "gs", "model_outputs"),
    )
    write_json(result, snakemake.output[0])
