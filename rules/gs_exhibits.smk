"""Guvenen and Smith: the tables and figures of the structural estimation, from stored results."""


rule tabulate_gs_estimates:
    """A table with a column of estimates for each specification in the config."""
    input:
        unpack(gs_table_inputs),
        code=library("gs/tabulate_estimates.py"),
    output:
        table("{name}"),
    log:
        log_of("gs/tabulate_gs_estimates.{name}"),
    benchmark:
        timing_of("gs/tabulate_gs_estimates.{name}")
    wildcard_constraints:
        name="|".join(name for name in GS["tables"] if name != "gs_table_bridge"),
    resources:
        mem_mb=memory(300),
    params:
        exhibit=lambda wildcards: exhibit(wildcards.name),
        columns=lambda wildcards: GS_PLAN.labels(wildcards.name),
    script:
        "../scripts/gs/tabulate_estimates.py"


rule tabulate_gs_bridge:
    """From the first release's reading of the data to Table I's, a change at a time."""
    input:
        estimates=gs_estimates("gs_table_bridge"),
        code=library("gs/tabulate_bridge.py"),
    output:
        table("gs_table_bridge"),
    log:
        log_of("gs/tabulate_gs_bridge"),
    benchmark:
        timing_of("gs/tabulate_gs_bridge")
    resources:
        mem_mb=memory(300),
    params:
        exhibit=exhibit("gs_table_bridge"),
        columns=GS_PLAN.labels("gs_table_bridge"),
        published={
            line["row"]: float(line["published"])
            for line in exhibit("gs_table_1")["published"]
            if line["column"] == "benchmark"
        },
    script:
        "../scripts/gs/tabulate_bridge.py"


rule plot_gs_readings:
    """The estimates under every combination of readings and estimators."""
    input:
        estimates=gs_estimates(READINGS),
        code=library("gs/plot_readings.py"),
    output:
        figure(READINGS),
    log:
        log_of("gs/plot_gs_readings"),
    benchmark:
        timing_of("gs/plot_gs_readings")
    resources:
        mem_mb=memory(400),
    params:
        exhibit=exhibit(READINGS),
        levels=GS_PLAN.level_labels(),
    script:
        "../scripts/gs/plot_readings.py"


rule tabulate_gs_results:
    """Monte Carlos, standard errors, fit and accuracy."""
    input:
        unpack(gs_records),
        code=library("gs/tabulate_results.py"),
    output:
        table("{name}"),
    log:
        log_of("gs/tabulate_gs_results.{name}"),
    benchmark:
        timing_of("gs/tabulate_gs_results.{name}")
    wildcard_constraints:
        name="|".join([*GS_EXPERIMENTS, "gs_table_(auxiliary|sensitivity|grid)"]),
    resources:
        mem_mb=memory(300),
    params:
        exhibit=lambda wildcards: exhibit(wildcards.name),
    script:
        "../scripts/gs/tabulate_results.py"


rule plot_gs_results:
    """The life cycle, the objective's profiles, the ridge and Euler errors."""
    input:
        unpack(gs_records),
        code=library("gs/plot_results.py"),
    output:
        figure("{name}"),
    log:
        log_of("gs/plot_gs_results.{name}"),
    benchmark:
        timing_of("gs/plot_gs_results.{name}")
    wildcard_constraints:
        name="gs_figure_(life_cycle|profiles|ridge|euler)",
    resources:
        mem_mb=memory(400),
    params:
        exhibit=lambda wildcards: exhibit(wildcards.name),
    script:
        "../scripts/gs/plot_results.py"


rule tabulate_gs_draft_settings:
    """What the draft's Monte Carlo holds fixed."""
    input:
        code=library("gs/tabulate_draft_settings.py"),
    output:
        table("gs2008_table_2"),
    log:
        log_of("gs/tabulate_gs_draft_settings"),
    benchmark:
        timing_of("gs/tabulate_gs_draft_settings")
    resources:
        mem_mb=memory(300),
    params:
        exhibit=exhibit("gs2008_table_2"),
        settings=GS_PLAN.experiment("draft"),
    script:
        "../scripts/gs/tabulate_draft_settings.py"
