"""Guvenen and Smith: the model at the published parameters, beside its printed outputs."""


rule simulate_gs_published:
    """Solve and simulate the model at each published column, under several readings."""
    input:
        ours=GS_PANEL,
        age_dummies=gs_panel_files({"first_stage": {"keep_age": True}})["panel"],
        compiled=lambda wildcards: GS_COMPILED,
        code=library("gs_data/simulate_published.py"),
    output:
        work("gs/model_outputs.json"),
    log:
        log_of("gs/simulate_gs_published"),
    benchmark:
        timing_of("gs/simulate_gs_published")
    resources:
        mem_mb=memory(700),
    params:
        published=[
            {key: line[key] for key in ("row", "column", "published")}
            for name in ("gs_table_1", "gs_table_s6", "gs_table_s7")
            for line in exhibit(name)["published"]
        ],
        environment=scaled("gs")["benchmark"]["environment"],
        grid=scaled("gs")["benchmark"]["grid"],
        households=GS_DATA["model_outputs"]["households"],
        seed=SEED,
    script:
        "../scripts/gs_data/simulate_published.py"


rule tabulate_gs_model_outputs:
    """Set those outputs beside the printed ones."""
    input:
        result=work("gs/model_outputs.json"),
        code=library("gs_data/tabulate_model_outputs.py"),
    output:
        table("gs_table_model_outputs"),
    log:
        log_of("gs/tabulate_gs_model_outputs"),
    benchmark:
        timing_of("gs/tabulate_gs_model_outputs")
    resources:
        mem_mb=memory(400),
    params:
        exhibit=exhibit("gs_table_model_outputs"),
    script:
        "../scripts/gs_data/tabulate_model_outputs.py"
