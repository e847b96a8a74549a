"""Compile the model's kernels once, so that parallel jobs find them in the cache."""

from incomerisk.files import write_json
from incomerisk.kaplan.model.grids import compile_kernels
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    write_json(compile_kernels(), snakemake.output[0])
