"""Compute the tests of fit in one batch of samples simulated from the estimate."""

from functools import partial

import pandas as pd

from incomerisk.abe.calibration import simulated_tests
from incomerisk.abe.target import load_panel
from incomerisk.checkpoints import Checkpoints, replicate
from incomerisk.files import read_json, write_json
from incomerisk.logs import logged
from incomerisk.settings import overridden

with logged(snakemake.log[0]):
    params, estimated = snakemake.params, read_json(snakemake.input.estimate)
    settings = overridden(estimated["settings"], {"estimation": params.estimation})
    frame, sample = pd.read_parquet(snakemake.input.panel), read_json(snakemake.input.sample)
    like, _ = load_panel(frame, sample, settings["statistics"])
    one = partial(simulated_tests, like, estimated["fit"]["values"], settings, params.seed)
    store = Checkpoints.of(params.checkpoints, snakemake.input, [settings, params.seed])
    records = replicate(one, range(*params.batch), store, "abe simulated tests")
    write_json({"records": records}, snakemake.output[0])
