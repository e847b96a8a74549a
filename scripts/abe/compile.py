"""Compile the kernels by running them once on a small panel."""

from incomerisk.abe.estimation.simulator import compile_kernels
from incomerisk.files import write_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    compile_kernels()
    write_json({"compiled": True}, snakemake.output[0])
