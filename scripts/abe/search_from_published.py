"""Search from the published values, to check that the estimate is the lowest minimum."""

import pandas as pd

from incomerisk.abe.estimation.consistency import published_parameters
from incomerisk.abe.estimation.published import search_from
from incomerisk.abe.estimation.run import set_up
from incomerisk.abe.model.parameters import specify
from incomerisk.abe.records import Sample
from incomerisk.checkpoints import Checkpoints
from incomerisk.files import load, write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    settings, seed = snakemake.params.settings, snakemake.params.seed
    frame, sample = pd.read_parquet(snakemake.input.panel), load(Sample, snakemake.input.sample)
    problem, _ = set_up(frame, sample, settings, seed, Checkpoints())
    start = published_parameters(snakemake.params.published)
    model = specify(**settings["parameters"])
    write_json(search_from(start, problem, model, seed), snakemake.output[0])
