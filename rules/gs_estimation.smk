"""Guvenen and Smith: indirect inference on the data, and on artificial samples."""


rule compile_gs:
    """Compile the kernels once for all the jobs below."""
    input:
        code=library("gs/compile.py"),
    output:
        GS_COMPILED,
    log:
        log_of("gs/compile_gs"),
    benchmark:
        timing_of("gs/compile_gs")
    resources:
        mem_mb=memory(800),
    script:
        "../scripts/gs/compile.py"


rule prepare_gs_panel:
    """Fit the age range and the age groups to the user's panel."""
    input:
        panel=USER_PANEL,
        compiled=GS_COMPILED,
        code=library("gs/prepare_panel.py"),
    output:
        **GS_OWN_PANEL,
    log:
        log_of("gs/prepare_gs_panel"),
    benchmark:
        timing_of("gs/prepare_gs_panel")
    resources:
        mem_mb=memory(1500),
    params:
        settings={
            "wealth_to_income": config["panel_wealth_to_income"],
            "age_splits": GS_PLAN.column("panel_gs.benchmark")["age_splits"],
            "source": config["panel"],
        },
    script:
        "../scripts/gs/prepare_panel.py"


rule pretest_gs:
    """Evaluate the objective at a share of the Sobol points."""
    input:
        unpack(lambda wildcards: gs_inputs(wildcards.column)),
        code=library("gs/pretest.py"),
    output:
        work("gs/columns/{column}/pretests-{job}-of-{jobs}.json"),
    log:
        log_of("gs/pretest_gs.{column}.{job}-of-{jobs}"),
    benchmark:
        timing_of("gs/pretest_gs.{column}.{job}-of-{jobs}")
    wildcard_constraints:
        job=r"\d+",
        jobs=r"\d+",
    resources:
        mem_mb=memory(700),
    params:
        job=gs_column_job,
    script:
        "../scripts/gs/pretest.py"


rule search_gs:
    """Run a share of one wave of TikTak's local searches."""
    input:
        unpack(lambda wildcards: gs_inputs(wildcards.column, int(wildcards.wave))),
        code=library("gs/search.py"),
    output:
        work("gs/columns/{column}/wave-{wave}-{job}-of-{jobs}.json"),
    log:
        log_of("gs/search_gs.{column}.{wave}-{job}-of-{jobs}"),
    benchmark:
        timing_of("gs/search_gs.{column}.{wave}-{job}-of-{jobs}")
    wildcard_constraints:
        wave=r"\d+",
        job=r"\d+",
        jobs=r"\d+",
    resources:
        mem_mb=memory(700),
    params:
        job=gs_column_job,
    script:
        "../scripts/gs/search.py"


rule estimate_gs:
    """Finish a column's search; add standard errors, fit and life-cycle implications."""
    input:
        unpack(lambda w: gs_inputs(w.column, GS_PLAN.jobs(w.column)["waves"])),
        code=library("gs/estimate.py"),
    output:
        work("gs/columns/{column}/estimate.json"),
    log:
        log_of("gs/estimate_gs.{column}"),
    benchmark:
        timing_of("gs/estimate_gs.{column}")
    resources:
        mem_mb=memory(800),
    params:
        job=gs_column_job,
    script:
        "../scripts/gs/estimate.py"


rule profile_gs:
    """Trace the objective along each parameter of the benchmark."""
    input:
        **gs_inputs(GS_BENCHMARK),
        estimate=gs_estimate(GS_BENCHMARK),
        code=library("gs/profile.py"),
    output:
        work("gs/profiles/{job}-of-{jobs}.json"),
    log:
        log_of("gs/profile_gs.{job}-of-{jobs}"),
    benchmark:
        timing_of("gs/profile_gs.{job}-of-{jobs}")
    wildcard_constraints:
        job=r"\d+",
        jobs=r"\d+",
    resources:
        mem_mb=memory(700),
    params:
        job=gs_column_job,
        profile={key: GS["profile"][key] for key in ("points", "rough")},
    script:
        "../scripts/gs/profile.py"


rule bound_gs_parameter:
    """Find the 95% profile interval of one parameter of a column."""
    input:
        unpack(lambda wildcards: gs_inputs(wildcards.column)),
        estimate=work("gs/columns/{column}/estimate.json"),
        code=library("gs/bound.py"),
    output:
        work("gs/columns/{column}/interval-{parameter}.json"),
    log:
        log_of("gs/bound_gs_parameter.{column}.{parameter}"),
    benchmark:
        timing_of("gs/bound_gs_parameter.{column}.{parameter}")
    wildcard_constraints:
        parameter=r"\w+",
    resources:
        mem_mb=memory(700),
    params:
        job=gs_column_job,
    script:
        "../scripts/gs/bound.py"


rule trace_gs_ridge:
    """Estimate the benchmark again with the transitory shock held at several sizes."""
    input:
        **gs_inputs(GS_BENCHMARK),
        estimate=gs_estimate(GS_BENCHMARK),
        code=library("gs/trace_ridge.py"),
    output:
        GS_RIDGE,
    log:
        log_of("gs/trace_gs_ridge"),
    benchmark:
        timing_of("gs/trace_gs_ridge")
    resources:
        mem_mb=memory(700),
    params:
        job=gs_column_job,
        held=sorted(GS["ridge"]),
    script:
        "../scripts/gs/trace_ridge.py"


rule refine_gs:
    """Estimate the benchmark again on a finer grid, and measure Euler errors on both."""
    input:
        **gs_inputs(GS_BENCHMARK),
        estimate=gs_estimate(GS_BENCHMARK),
        code=library("gs/refine.py"),
    output:
        GS_FINER_GRID,
    log:
        log_of("gs/refine_gs"),
    benchmark:
        timing_of("gs/refine_gs")
    resources:
        mem_mb=memory(900),
    params:
        job=gs_column_job,
        grid=GS["finer_grid"],
    script:
        "../scripts/gs/refine.py"


rule replicate_gs:
    """Run a batch of one Monte Carlo experiment or of the parametric bootstrap."""
    input:
        unpack(lambda wildcards: GS_SAMPLES[wildcards.experiment]),
        truth=gs_truth,
        compiled=GS_COMPILED,
        code=library("gs/replicate.py"),
    output:
        work("gs/experiments/{experiment}/{first}-{end}.json"),
    log:
        log_of("gs/replicate_gs.{experiment}.{first}-{end}"),
    benchmark:
        timing_of("gs/replicate_gs.{experiment}.{first}-{end}")
    wildcard_constraints:
        first=r"\d+",
        end=r"\d+",
    resources:
        mem_mb=memory(700),
    params:
        job=lambda w: gs_job(w.experiment, GS_PLAN.experiment(w.experiment)),
    script:
        "../scripts/gs/replicate.py"
