"""The four studies on one scale, from the benchmark estimate of each."""


include: "summary/plan.smk"


rule estimate_summary_survey:
    """Estimate φ and ψ on BPP's sample, and keep its shape for the models to copy."""
    input:
        **BPP_SAMPLES,
    output:
        **SUMMARY_SURVEY,
    log:
        log_of("summary/estimate_summary_survey"),
    resources:
        mem_mb=memory(600),
    params:
        code=code_of("summary/estimate_survey.py"),
        specification=BPP["benchmark"],
    script:
        "../scripts/summary/estimate_survey.py"


rule simulate_summary_gs:
    """Measure insurance and risk in Guvenen and Smith's model."""
    input:
        **SUMMARY_SURVEY,
        sample=gs_sample(GS_BENCHMARK)["panel"],
        facts=gs_sample(GS_BENCHMARK)["facts"],
        estimate=gs_estimate(GS_BENCHMARK),
        bootstrap=gs_replications("bootstrap") if GS["experiments"].get("bootstrap") else [],
        readings=gs_estimates("gs_figure_readings"),
        compiled=GS_COMPILED,
    output:
        SUMMARY_MODELS["gs"],
    log:
        log_of("summary/simulate_summary_gs"),
    resources:
        mem_mb=memory(700),
    params:
        code=code_of("summary/simulate_gs.py"),
        column=numerical(GS_PLAN.column(GS_BENCHMARK)),
        readings=[numerical(GS_PLAN.column(name)) for name in GS_PLAN.columns("gs_figure_readings")],
        settings=summary_settings,
        seed=SEED,
    script:
        "../scripts/summary/simulate_gs.py"


rule simulate_summary_abe:
    """Measure insurance and risk in Alan, Browning and Ejrnæs's model."""
    input:
        **SUMMARY_SURVEY,
        estimate=ABE_ESTIMATE,
        compiled=ABE_COMPILED,
    output:
        SUMMARY_MODELS["abe"],
    log:
        log_of("summary/simulate_summary_abe"),
    resources:
        mem_mb=memory(700),
    params:
        code=code_of("summary/simulate_abe.py"),
        settings=summary_settings,
        seed=SEED,
    script:
        "../scripts/summary/simulate_abe.py"


rule simulate_summary_kaplan:
    """Measure insurance and risk in Kaplan's model."""
    input:
        **SUMMARY_SURVEY,
        problem=work("kaplan/benchmark/problem.json"),
        estimate=work("kaplan/benchmark/estimate.json"),
        men=work("kaplan/psid.parquet"),
    output:
        SUMMARY_MODELS["kaplan"],
    log:
        log_of("summary/simulate_summary_kaplan"),
    resources:
        mem_mb=memory(900),
    params:
        code=code_of("summary/simulate_kaplan.py"),
        wages=KAPLAN["wages"] | KAPLAN_FIRST_STAGE,
        replications=KAPLAN["bootstrap"],
        wealth_points=KAPLAN["simulation"]["wealth_points"],
        settings=summary_settings,
        seed=SEED,
    script:
        "../scripts/summary/simulate_kaplan.py"


offer(
    "summary",
    survey=SUMMARY_SURVEY["survey"],
    models=SUMMARY_MODELS,
    truth=OFFERED["gs"]["truth"],
    # For their stand-ins and warnings:
    estimates={
        "gs": gs_estimate(GS_BENCHMARK),
        "bpp": work("bpp/selection.json"),
        "abe": ABE_ESTIMATE,
        "kaplan": work("kaplan/benchmark/estimate.json"),
    },
)
