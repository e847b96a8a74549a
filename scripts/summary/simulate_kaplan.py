"""Measure insurance and risk in Kaplan's model, at our estimate."""

from functools import partial

import pandas as pd

from incomerisk.files import load, write_json
from incomerisk.kaplan.estimation.problem import Problem
from incomerisk.kaplan.records import Estimate
from incomerisk.logs import logged
from incomerisk.randomness import stream
from incomerisk.summary.insurance import on_model
from incomerisk.summary.models.kaplan import Solved, lives, risk, wage_draws
from incomerisk.summary.records import Measures, Survey

with logged(snakemake.log[0]):
    files, given, settings = snakemake.input, snakemake.params, snakemake.params.settings
    problem, estimates = load(Problem, files.problem), load(Estimate, files.estimate)["estimates"]
    solved = Solved.at(problem, estimates, given.wealth_points)
    men, column = pd.read_parquet(files.men), problem.model["wage_process"]
    draws = wage_draws(men, given.wages, column, given.replications, given.seed)
    panel, method = pd.read_parquet(files.panel), load(Survey, files.survey)["method"]
    copies, people = stream(given.seed, "summary", "kaplan").spawn(2)
    counts = settings["fewest_draws"], settings["households"]
    found = Measures(
        insurance=on_model(partial(lives, solved), panel, method, settings["panels"], copies),
        risk=risk(solved, draws, settings["ages"], *counts, people),
    )
    write_json(found, snakemake.output[0])
