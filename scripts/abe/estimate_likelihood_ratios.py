"""Test single parameters by estimating with and without each."""

import pandas as pd

from incomerisk.abe.estimation.run import run_likelihood_ratios, set_up
from incomerisk.abe.records import Estimate, Sample
from incomerisk.checkpoints import Checkpoints
from incomerisk.files import load, write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    estimated, seed = load(Estimate, snakemake.input.estimate), snakemake.params.seed
    key = [snakemake.params.code, seed]
    store = Checkpoints.of(snakemake.params.checkpoints, snakemake.input, key)
    frame, sample = pd.read_parquet(snakemake.input.panel), load(Sample, snakemake.input.sample)
    problem, _ = set_up(frame, sample, estimated["settings"], seed, store)
    tests = run_likelihood_ratios(problem, estimated, snakemake.params.names, store)
    write_json(tests, snakemake.output[0])
