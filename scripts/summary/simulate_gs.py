"""Measure insurance and risk in Guvenen and Smith's model, at our estimate."""

from functools import partial

import pandas as pd

from incomerisk.files import load, write_json
from incomerisk.gs.estimation.jobs import read_sample
from incomerisk.gs.estimation.specification import Specification
from incomerisk.gs.model.parameters import Parameters
from incomerisk.gs.model.solution import solve_model
from incomerisk.gs.records import Estimate, Replication
from incomerisk.logs import logged
from incomerisk.randomness import stream
from incomerisk.summary.insurance import on_model
from incomerisk.summary.models.guvenen_smith import lives, reading, risk
from incomerisk.summary.records import Measures, Survey

with logged(snakemake.log[0]):
    files, given, settings = snakemake.input, snakemake.params, snakemake.params.settings
    values = load(Estimate, files.estimate)["parameters"]
    spec = Specification.from_config(given.column)
    profile = read_sample(files.sample, files.facts).income_profile()
    solution = solve_model(Parameters.from_dict(values), profile, spec.environment, spec.grid)
    panel, method = pd.read_parquet(files.panel), load(Survey, files.survey)["method"]
    rng = stream(given.seed, "summary", "gs")
    draws = [draw for path in files.bootstrap for draw in load(list[Replication], path)]
    found = Measures(
        insurance=on_model(partial(lives, solution), panel, method, settings["panels"], rng),
        risk=risk(values, spec.environment, draws, settings["ages"], settings["fewest_draws"]),
    )
    found["risk"]["readings"] = [
        reading(load(Estimate, path), Specification.from_config(own).environment, settings["ages"])
        for path, own in zip(files.readings, given.readings, strict=True)
    ]
    write_json(found, snakemake.output[0])
