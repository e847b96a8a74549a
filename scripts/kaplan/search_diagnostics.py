"""Run one specification's diagnostics, which hold printed values."""

from incomerisk.checkpoints import Checkpoints
from incomerisk.files import load, write_json
from incomerisk.kaplan.estimation.diagnosis import diagnose, printed_parameters
from incomerisk.kaplan.estimation.problem import Problem
from incomerisk.kaplan.records import LikeExtract, Start
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    given, name = snakemake.params, snakemake.wildcards.column
    problem, start = load(Problem, snakemake.input.problem), load(Start, snakemake.input.start)
    printed = printed_parameters(given.table_3, name)
    like = load(LikeExtract, snakemake.input.like_extract)
    store = Checkpoints.of(
        f"{given.checkpoints}/{name}", snakemake.input, [given.code, given.settings, printed]
    )
    write_json(diagnose(problem, start, printed, given.settings, like, store), snakemake.output[0])
