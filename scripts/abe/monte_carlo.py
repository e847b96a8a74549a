"""Run one batch of replications of every Monte Carlo experiment."""

import pandas as pd

from incomerisk.abe.consistency import published_parameters
from incomerisk.abe.monte_carlo import run_experiment
from incomerisk.abe.target import load_panel
from incomerisk.checkpoints import Checkpoints
from incomerisk.files import read_json, write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    params = snakemake.params
    settings, seed = params.settings, params.seed
    frame, sample = pd.read_parquet(snakemake.input.panel), read_json(snakemake.input.sample)
    like, _ = load_panel(frame, sample, settings["statistics"])
    results, first = {}, {"truth": None, "records": []}
    for name, changes in params.experiments.items():
        truth = published_parameters(params.published) | changes
        key = [settings, truth, first["truth"], seed]
        store = Checkpoints.of(params.checkpoints, snakemake.input, key)
        indices = range(*params.batch)
        results[name] = run_experiment(
            like, truth, settings, seed, indices, store, first["records"]
        )
        first = next(iter(results.values()))
    write_json(results, snakemake.output[0])
