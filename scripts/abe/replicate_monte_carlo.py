"""Run one batch of replications of every Monte Carlo experiment."""

import pandas as pd

from incomerisk.abe.estimation.consistency import published_parameters
from incomerisk.abe.estimation.monte_carlo import run_experiment
from incomerisk.abe.estimation.target import load_panel
from incomerisk.abe.records import Experiment, Sample
from incomerisk.checkpoints import Checkpoints
from incomerisk.files import load, write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    params = snakemake.params
    settings, seed = params.settings, params.seed
    frame, sample = pd.read_parquet(snakemake.input.panel), load(Sample, snakemake.input.sample)
    like, _ = load_panel(frame, sample, settings["statistics"])
    results: dict[str, Experiment] = {}
    first: Experiment | None = None
    for name, changes in params.experiments.items():
        truth = published_parameters(params.published) | changes
        key = [params.code, settings, truth, first and first["truth"], seed]
        store = Checkpoints.of(params.checkpoints, snakemake.input, key)
        indices, earlier = range(*params.batch), first["records"] if first else []
        results[name] = run_experiment(like, truth, settings, seed, indices, store, earlier)
        first = next(iter(results.values()))
    write_json(results, snakemake.output[0])
