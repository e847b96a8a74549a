"""Time one evaluation against a plain loop over households, and the whole estimation."""

import pandas as pd

from incomerisk.abe.records import Sample
from incomerisk.abe.speed.measure import run_benchmark
from incomerisk.files import load, write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    frame, sample = pd.read_parquet(snakemake.input.panel), load(Sample, snakemake.input.sample)
    rows = run_benchmark(frame, sample, snakemake.params.settings, snakemake.params.seed)
    write_json(rows, snakemake.output[0])
