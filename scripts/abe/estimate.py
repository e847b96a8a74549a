"""Estimate the distribution parameters by indirect inference."""

import pandas as pd

from incomerisk.abe.estimation.run import run_estimation
from incomerisk.abe.records import Sample
from incomerisk.checkpoints import Checkpoints
from incomerisk.files import load, write_json
from incomerisk.logs import logged
from incomerisk.settings import overridden

with logged(snakemake.log[0]):
    settings, seed = snakemake.params.settings, snakemake.params.seed
    any_starts = overridden(settings, {"estimation": {"starts": None, "finalists": None}})
    key = [snakemake.params.code, any_starts, seed]
    store = Checkpoints.of(snakemake.params.checkpoints, snakemake.input, key)
    frame, sample = pd.read_parquet(snakemake.input.panel), load(Sample, snakemake.input.sample)
    write_json(run_estimation(frame, sample, settings, seed, store), snakemake.output[0])
