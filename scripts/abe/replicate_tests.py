"""Compute the tests of fit in one batch of samples simulated from the estimate."""

from functools import partial

import pandas as pd

from incomerisk.abe.estimation.calibration import simulated_tests
from incomerisk.abe.estimation.target import load_panel
from incomerisk.abe.records import Estimate, Sample
from incomerisk.checkpoints import Checkpoints, replicate
from incomerisk.files import load, write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    params, estimated = snakemake.params, load(Estimate, snakemake.input.estimate)
    settings = estimated["settings"]
    settings["estimation"] |= params.estimation
    frame, sample = pd.read_parquet(snakemake.input.panel), load(Sample, snakemake.input.sample)
    like, _ = load_panel(frame, sample, settings["statistics"])
    one = partial(simulated_tests, like, estimated["fit"]["values"], settings, params.seed)
    store = Checkpoints.of(
        params.checkpoints, snakemake.input, [params.code, settings, params.seed]
    )
    records = replicate(one, range(*params.batch), store, "abe simulated tests")
    write_json(records, snakemake.output[0])
