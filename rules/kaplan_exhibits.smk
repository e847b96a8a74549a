"""Kaplan: tables and figures."""


rule tabulate_kaplan:
    input:
        unpack(kaplan_results("table")),
        code=library("kaplan/tabulate.py"),
    output:
        table("kaplan_table_{number}"),
    log:
        log_of("kaplan/tabulate_kaplan.{number}"),
    benchmark:
        timing_of("kaplan/tabulate_kaplan.{number}")
    resources:
        mem_mb=memory(300),
    params:
        exhibit=lambda wildcards: exhibit(f"kaplan_table_{wildcards.number}"),
        settings={part: KAPLAN[part] for part in ("model", "specifications", "diagnostics")},
    script:
        "../scripts/kaplan/tabulate.py"


rule plot_kaplan:
    input:
        unpack(kaplan_results("figure")),
        code=library("kaplan/plot.py"),
    output:
        figure("kaplan_figure_{number}"),
    log:
        log_of("kaplan/plot_kaplan.{number}"),
    benchmark:
        timing_of("kaplan/plot_kaplan.{number}")
    resources:
        mem_mb=memory(400),
    params:
        exhibit=lambda wildcards: exhibit(f"kaplan_figure_{wildcards.number}"),
        settings={"estimation": {"priors": KAPLAN["estimation"]["priors"]}},
    script:
        "../scripts/kaplan/plot.py"
