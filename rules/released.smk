"""Two helpers that rules written for version 0.1.0 call. Today's rules need neither."""


def library(script):
    """A script and the library files that it imports, as inputs."""
    return [str(path) for path in dependencies(ROOT / "scripts" / script)]


def timing_of(job):
    """A file for Snakemake's `benchmark:`."""
    return str(RESULTS / "benchmarks" / f"{job}.tsv")
