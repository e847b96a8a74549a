"""Run one batch of a Monte Carlo experiment."""

from incomerisk.checkpoints import Checkpoints, replicate
from incomerisk.files import load, write_json
from incomerisk.gs.estimation.jobs import read_sample
from incomerisk.gs.estimation.monte_carlo import Experiment
from incomerisk.gs.records import Estimate
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    files, job, batch = snakemake.input, snakemake.params.job, snakemake.wildcards
    truth = load(Estimate, files.truth[0])["parameters"] if files.truth else None
    sample = read_sample(files.panel, files.facts)
    experiment = Experiment.from_config(sample, job["settings"], job["seed"], truth)
    sources = [files.panel, files.facts, *files.truth]
    key = [job["settings"], job["seed"], snakemake.params.code]
    store = Checkpoints.of(job["checkpoints"], sources, key)
    indices, label = range(int(batch.first), int(batch.end)), f"gs Monte Carlo {batch.experiment}"
    write_json(replicate(experiment.replication, indices, store, label), snakemake.output[0])
