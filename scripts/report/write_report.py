"""Gather the scorecard and every exhibit into one web page and one PDF."""

from pathlib import Path

from incomerisk.exhibits.record import write_by_suffix
from incomerisk.files import read_json
from incomerisk.logs import logged
from incomerisk.reporting.contents import assemble
from incomerisk.reporting.pdf import to_pdf
from incomerisk.reporting.stored import FOLDER
from incomerisk.reporting.web_page import to_web_page

with logged(snakemake.log[0]):
    given = snakemake.input
    records = [read_json(path) for path in given.records]
    images = [Path(path) for path in given.images]
    report = assemble(records, snakemake.params.makers, images, read_json(given.manifest), FOLDER)
    page = to_web_page(report, Path(given.templates[0]), snakemake.params.bare)
    write_by_suffix(snakemake.output, {".html": page, ".pdf": to_pdf(report)})
