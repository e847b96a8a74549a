"""The files and settings that the rules of abe share."""

from incomerisk.abe.parameters import check_names, specify

ABE = scaled("abe")
ABE_COMPILED = work("abe/compiled.json")
ABE_ESTIMATE = work("abe/benchmark/estimate.json")
ABE_SAMPLE = {
    "panel": work("abe/benchmark/panel.parquet"),
    "sample": work("abe/benchmark/sample.json"),
}


def abe_variant(name):
    """The settings of one estimation. A user's panel has the benchmark's."""
    base = {key: ABE[key] for key in ("sample", "statistics", "parameters", "estimation")}
    changes = ABE["variants"]["benchmark" if name == "panel" else name]
    return overridden(base, changes, {"variant": name})


def abe_published(name):
    return exhibit(name)["published"]


def abe_monte_carlo_batch(wildcards, section="monte_carlo"):
    """The first replication of a batch, and the one after its last."""
    first, counts = int(wildcards.first), ABE[section]
    return [first, min(first + counts["batch"], counts["replications"])]


with one_line_errors():
    for variant in ABE["variants"]:
        specify(**abe_variant(variant)["parameters"])
    specify(ABE["specification_search"]["start"])
    for names in (ABE["likelihood_ratios"], *ABE["monte_carlo"]["experiments"].values()):
        check_names(names)
