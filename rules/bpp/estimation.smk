"""From the samples, or from a user's panel, to estimates and their standard errors."""


rule measure_bpp_moments:
    """Measure the covariances of growth rates and the closed-form estimates."""
    input:
        **BPP_SAMPLES,
    output:
        work("bpp/moments.json"),
    log:
        log_of("bpp/measure_bpp_moments"),
    resources:
        mem_mb=memory(600),
    params:
        code=code_of("bpp/measure_moments.py"),
        specification=BPP["benchmark"],
    script:
        "../../scripts/bpp/measure_moments.py"


rule estimate_bpp_columns:
    """Estimate the columns of one table by minimum distance."""
    input:
        **BPP_SAMPLES,
    output:
        work("bpp/estimates/{name}.json"),
    log:
        log_of("bpp/estimate_bpp_columns.{name}"),
    resources:
        mem_mb=memory(700),
    params:
        code=code_of("bpp/estimate_columns.py"),
        columns=bpp_columns,
        seed=SEED,
    script:
        "../../scripts/bpp/estimate_columns.py"


rule replicate_bpp_bootstrap:
    """Draw one batch of bootstrap replications."""
    input:
        **BPP_SAMPLES,
    output:
        work("bpp/bootstrap/{first}.json"),
    log:
        log_of("bpp/replicate_bpp_bootstrap.{first}"),
    resources:
        mem_mb=memory(600),
    params:
        code=code_of("bpp/replicate_bootstrap.py"),
        specification=BPP["benchmark"],
        seed=SEED,
        replications=bpp_batch,
        checkpoints=checkpoints_of("bpp/bootstrap"),
    script:
        "../../scripts/bpp/replicate_bootstrap.py"


rule estimate_bpp_panel:
    """Estimate the model as written on the user's panel."""
    input:
        panel=USER_PANEL,
    output:
        work("bpp/panel.json"),
    log:
        log_of("bpp/estimate_bpp_panel"),
    resources:
        mem_mb=memory(2000),
    params:
        code=code_of("bpp/estimate_panel.py"),
        settings=BPP["panel"],
        source=Path(config["panel"] or "").name,
        seed=SEED,
    script:
        "../../scripts/bpp/estimate_panel.py"


rule time_bpp:
    """Time one minimum-distance fit."""
    output:
        work("benchmark/bpp.json"),
    log:
        log_of("bpp/time_bpp"),
    resources:
        mem_mb=memory(400),
    params:
        code=code_of("bpp/time.py"),
        seed=SEED,
    script:
        "../../scripts/bpp/time.py"
