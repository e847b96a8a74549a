"""Search for a specification, from specific to general and back."""

import pandas as pd

from incomerisk.abe.estimation.run import set_up
from incomerisk.abe.estimation.specification_search import search_specification
from incomerisk.abe.records import Sample
from incomerisk.checkpoints import Checkpoints
from incomerisk.files import load, write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    settings, rules, seed = snakemake.params.settings, snakemake.params.rules, snakemake.params.seed
    key = [snakemake.params.code, settings, rules, seed]
    store = Checkpoints.of(snakemake.params.checkpoints, snakemake.input, key)
    frame, sample = pd.read_parquet(snakemake.input.panel), load(Sample, snakemake.input.sample)
    problem, _ = set_up(frame, sample, settings, seed, store)
    path = search_specification(problem, settings["parameters"]["fixed"], rules, store)
    write_json(path, snakemake.output[0])
