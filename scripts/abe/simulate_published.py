"""Feed the published parameters to the simulator, and compare with the published tables."""

from incomerisk.abe.estimation.consistency import check_consistency
from incomerisk.files import write_json
from incomerisk.logs import logged
from incomerisk.randomness import stream

with logged(snakemake.log[0]):
    params = snakemake.params
    rng = stream(params.seed, "abe", "consistency")
    check = check_consistency(params.printed, params.settings, params.burn_in, rng)
    write_json(check, snakemake.output[0])
