"""Record what went into this run and what it cost."""

from pathlib import Path

from incomerisk.files import to_json, write_text
from incomerisk.logs import logged
from incomerisk.reporting.costs import job_costs
from incomerisk.reporting.manifest import checksums, manifest
from incomerisk.sources import ROOT, workflow_files

with logged(snakemake.log[0]):
    given, results = snakemake.input, Path(snakemake.output[0]).parent
    surveys = Path(snakemake.config["data"] or results).expanduser()
    checked = {
        "inputs": checksums(given.surveys, surveys),
        "code": checksums(workflow_files(), ROOT),
        "outputs": checksums(given.exhibits, results),
    }
    record = manifest(snakemake.params.settings, checked, job_costs(results, given.exhibits))
    write_text(to_json(record, indent=1) + "\n", snakemake.output[0])
