"""Write one figure."""

from incomerisk.exhibits.write_figure import write_figure
from incomerisk.files import read_json
from incomerisk.kaplan.figures import FIGURES
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    exhibit = snakemake.params.exhibit
    results = {name: read_json(path) for name, path in snakemake.input.items() if name != "code"}
    results["settings"] = snakemake.params.settings
    write_figure(FIGURES[exhibit["id"]](results), snakemake.output, exhibit)
