"""One rule makes every table and one every figure, from what its function declares."""

DECLARED = [name for name, entry in EXHIBITS.items() if "function" in entry]

offer(
    "benchmarks", timings={s: OFFERED[s]["speed"] for s in STUDIES if "speed" in OFFERED.get(s, ())}
)


rule tabulate:
    """Write a table from stored results."""
    input:
        lambda wildcards: reads.files_in(results_read(wildcards)),
    output:
        table("{name}"),
    log:
        log_of("exhibits/{name}"),
    wildcard_constraints:
        name="|".join(name for name in DECLARED if "_figure_" not in name),
    group:
        "exhibits"
    resources:
        mem_mb=memory(400),
        runtime=minutes(4),
    params:
        **exhibit_params("exhibits/tabulate.py"),
    script:
        "../scripts/exhibits/tabulate.py"


rule plot:
    """Draw a figure from stored results."""
    input:
        lambda wildcards: reads.files_in(results_read(wildcards)),
    output:
        figure("{name}"),
    log:
        log_of("exhibits/{name}"),
    wildcard_constraints:
        name="|".join(name for name in DECLARED if "_figure_" in name),
    group:
        "exhibits"
    resources:
        mem_mb=memory(500),
        runtime=minutes(4),
    params:
        **exhibit_params("exhibits/plot.py"),
        bare=config["report"]["bare_figures"],
    script:
        "../scripts/exhibits/plot.py"
