"""Solve a life-cycle model for household types drawn from the estimates."""

from incomerisk.abe.data.sample import real_rates
from incomerisk.abe.model.income_share import income_share
from incomerisk.abe.records import Estimate, IncomeShare
from incomerisk.checkpoints import Checkpoints, replicate
from incomerisk.files import load, write_json
from incomerisk.logs import logged
from incomerisk.randomness import stream

with logged(snakemake.log[0]):
    params, estimated = snakemake.params, load(Estimate, snakemake.input.estimate)
    values = estimated["settings"]["parameters"]["fixed"] | estimated["fit"]["values"]
    rates = real_rates().loc[1968:2009].to_numpy()

    def one(index: int) -> IncomeShare:
        rng = stream(params.seed, "abe", "type", index)
        return {"shares": income_share(values, rates, params.settings, rng)}

    key = [params.code, params.settings, params.seed]
    store = Checkpoints.of(params.checkpoints, snakemake.input, key)
    write_json(replicate(one, range(params.types), store, "abe life cycles"), snakemake.output[0])
