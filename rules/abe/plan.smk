"""The files and settings that the rules of abe share."""

from incomerisk.abe import settings as abe_settings
from incomerisk.abe.model import parameters as abe_parameters

ABE = scaled("abe")
ABE_COLUMNS = abe_settings.resolve_columns(ABE)
ABE_BENCHMARK = ABE_COLUMNS["benchmark"]
ABE_COMPILED = work("abe/compiled.json")
ABE_ESTIMATE = work("abe/benchmark/estimate.json")
ABE_HELD = {case: names for case, names in ABE["held_at_published"].items() if names}
ABE_SAMPLE = {
    "panel": work("abe/benchmark/panel.parquet"),
    "sample": work("abe/benchmark/sample.json"),
}


def abe_published(name):
    return exhibit(name)["published"]


def abe_batch(section):
    """A param with the first replication of a batch, and the one after its last."""
    size, total = ABE[section]["batch"], ABE[section]["replications"]
    return lambda wildcards: [int(wildcards.first), min(int(wildcards.first) + size, total)]


def abe_batches(section, folder):
    """The file of each batch."""
    firsts = range(0, ABE[section]["replications"], ABE[section]["batch"])
    return [work(f"abe/{folder}/{first}.json") for first in firsts]


with one_line_errors():
    for abe_column in ABE_COLUMNS.values():
        abe_parameters.specify(**abe_column["parameters"])
    abe_parameters.specify(ABE["specification_search"]["start"])
    for abe_names in (ABE["likelihood_ratios"], *ABE["monte_carlo"]["experiments"].values()):
        abe_parameters.check_names(abe_names)
    abe_parameters.check_names(name for names in ABE_HELD.values() for name in names)
