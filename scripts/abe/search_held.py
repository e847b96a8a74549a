"""Search again with some parameters held at their published values, as a diagnostic."""

import pandas as pd

from incomerisk.abe.estimation.consistency import published_parameters
from incomerisk.abe.estimation.published import hurried, search_holding
from incomerisk.abe.estimation.run import set_up
from incomerisk.abe.records import Estimate, Sample
from incomerisk.checkpoints import Checkpoints
from incomerisk.files import load, write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    estimated, seed = load(Estimate, snakemake.input.estimate), snakemake.params.seed
    frame, sample = pd.read_parquet(snakemake.input.panel), load(Sample, snakemake.input.sample)
    problem, _ = set_up(frame, sample, hurried(estimated["settings"]), seed, Checkpoints())
    published = published_parameters(snakemake.params.published)
    found = search_holding(snakemake.params.names, published, problem, estimated, seed)
    write_json(found, snakemake.output[0])
