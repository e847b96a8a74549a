"""Compile the kernels once, before the jobs that share them start."""

from pathlib import Path

from incomerisk.gs.estimation.warm_up import warm_up
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    warm_up()
    Path(snakemake.output[0]).touch()
