"""Measure insurance and risk in Alan, Browning and Ejrnæs's model, at our estimate."""

from functools import partial

import pandas as pd

from incomerisk.abe.records import Estimate
from incomerisk.files import load, write_json
from incomerisk.logs import logged
from incomerisk.randomness import stream
from incomerisk.summary.insurance import on_model
from incomerisk.summary.models.alan_browning_ejrnaes import life_of, lives, risk, values_of
from incomerisk.summary.records import Measures, Survey

with logged(snakemake.log[0]):
    files, settings = snakemake.input, snakemake.params.settings
    estimate = load(Estimate, files.estimate)
    model = partial(lives, values_of(estimate), *life_of(estimate))
    panel, method = pd.read_parquet(files.panel), load(Survey, files.survey)["method"]
    copies, people = stream(snakemake.params.seed, "summary", "abe").spawn(2)
    found = Measures(
        insurance=on_model(model, panel, method, settings["panels"], copies),
        risk=risk(estimate, settings["ages"], settings["households"], people),
    )
    write_json(found, snakemake.output[0])
