"""Run one specification's diagnostics, which hold printed values."""

from incomerisk.checkpoints import Checkpoints
from incomerisk.files import read_json, write_json
from incomerisk.kaplan.diagnosis import diagnose, printed_parameters
from incomerisk.kaplan.problem import Problem
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    given, name = snakemake.params, snakemake.wildcards.specification
    problem, start = Problem(**read_json(snakemake.input.problem)), read_json(snakemake.input.start)
    printed, like = printed_parameters(given.table_3, name), read_json(snakemake.input.like_extract)
    store = Checkpoints.of(
        f"{given.checkpoints}/{name}", snakemake.input, [given.settings, printed]
    )
    write_json(diagnose(problem, start, printed, given.settings, like, store), snakemake.output[0])
