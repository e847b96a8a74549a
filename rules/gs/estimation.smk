"""Guvenen and Smith: indirect inference on the data, and on artificial samples."""


rule compile_gs:
    """Compile the kernels once for all the jobs below."""
    output:
        GS_COMPILED,
    log:
        log_of("gs/compile_gs"),
    resources:
        mem_mb=memory(800),
    params:
        code=code_of("gs/compile.py"),
    script:
        "../../scripts/gs/compile.py"


rule build_gs_own_panel:
    """Fit the age range and the age groups to the user's panel."""
    input:
        panel=USER_PANEL,
        account=PANEL_ACCOUNT,
    output:
        **GS_OWN_PANEL,
    log:
        log_of("gs/build_gs_own_panel"),
    resources:
        mem_mb=memory(1500),
    params:
        code=code_of("gs/build_own_panel.py"),
        settings={
            "wealth_to_income": config["panel_wealth_to_income"],
            "age_splits": GS_PLAN.column("panel_gs.benchmark")["age_splits"],
            "source": Path(config["panel"] or "").name,
        },
    script:
        "../../scripts/gs/build_own_panel.py"


rule search_gs_pretests:
    """Evaluate the objective at a share of the Sobol points."""
    input:
        unpack(lambda wildcards: gs_inputs(wildcards.column)),
    output:
        work("gs/columns/{column}/pretests-{job}-of-{jobs}.json"),
    log:
        log_of("gs/search_gs_pretests.{column}.{job}-of-{jobs}"),
    wildcard_constraints:
        job=r"\d+",
        jobs=r"\d+",
    resources:
        mem_mb=memory(700),
    params:
        code=code_of("gs/search_pretests.py"),
        job=gs_column_job,
    script:
        "../../scripts/gs/search_pretests.py"


rule search_gs:
    """Run a share of one wave of TikTak's local searches."""
    input:
        unpack(lambda wildcards: gs_inputs(wildcards.column, int(wildcards.wave))),
    output:
        work("gs/columns/{column}/wave-{wave}-{job}-of-{jobs}.json"),
    log:
        log_of("gs/search_gs.{column}.{wave}-{job}-of-{jobs}"),
    wildcard_constraints:
        wave=r"\d+",
        job=r"\d+",
        jobs=r"\d+",
    resources:
        mem_mb=memory(700),
    params:
        code=code_of("gs/search.py"),
        job=gs_column_job,
    script:
        "../../scripts/gs/search.py"


rule estimate_gs:
    """Finish a column's search; add standard errors, fit and life-cycle implications."""
    input:
        unpack(lambda w: gs_inputs(w.column, GS_PLAN.jobs(w.column)["waves"])),
    output:
        work("gs/columns/{column}/estimate.json"),
    log:
        log_of("gs/estimate_gs.{column}"),
    resources:
        mem_mb=memory(800),
    params:
        code=code_of("gs/estimate.py"),
        job=gs_column_job,
    script:
        "../../scripts/gs/estimate.py"


rule measure_gs_profiles:
    """Trace the objective along each parameter of the benchmark."""
    input:
        **gs_inputs(GS_BENCHMARK),
        estimate=gs_estimate(GS_BENCHMARK),
    output:
        work("gs/profiles/{job}-of-{jobs}.json"),
    log:
        log_of("gs/measure_gs_profiles.{job}-of-{jobs}"),
    wildcard_constraints:
        job=r"\d+",
        jobs=r"\d+",
    resources:
        mem_mb=memory(700),
    params:
        code=code_of("gs/measure_profiles.py"),
        job=gs_column_job,
        profile={key: GS["profile"][key] for key in ("points", "rough")},
    script:
        "../../scripts/gs/measure_profiles.py"


rule estimate_gs_interval:
    """Find the 95% profile interval of one parameter of a column."""
    input:
        unpack(lambda wildcards: gs_inputs(wildcards.column)),
        estimate=work("gs/columns/{column}/estimate.json"),
    output:
        work("gs/columns/{column}/interval-{parameter}.json"),
    log:
        log_of("gs/estimate_gs_interval.{column}.{parameter}"),
    wildcard_constraints:
        parameter=r"\w+",
    resources:
        mem_mb=memory(700),
    params:
        code=code_of("gs/estimate_interval.py"),
        job=gs_column_job,
    script:
        "../../scripts/gs/estimate_interval.py"


rule estimate_gs_ridge:
    """Estimate the benchmark again with the transitory shock held at several sizes."""
    input:
        **gs_inputs(GS_BENCHMARK),
        estimate=gs_estimate(GS_BENCHMARK),
    output:
        GS_RIDGE,
    log:
        log_of("gs/estimate_gs_ridge"),
    resources:
        mem_mb=memory(700),
    params:
        code=code_of("gs/estimate_ridge.py"),
        job=gs_column_job,
        held=sorted(GS["ridge"]),
    script:
        "../../scripts/gs/estimate_ridge.py"


rule estimate_gs_finer_grid:
    """Estimate the benchmark again on a finer grid, and measure Euler errors on both."""
    input:
        **gs_inputs(GS_BENCHMARK),
        estimate=gs_estimate(GS_BENCHMARK),
    output:
        GS_FINER_GRID,
    log:
        log_of("gs/estimate_gs_finer_grid"),
    resources:
        mem_mb=memory(900),
    params:
        code=code_of("gs/estimate_finer_grid.py"),
        job=gs_column_job,
        grid=GS["finer_grid"],
    script:
        "../../scripts/gs/estimate_finer_grid.py"


rule replicate_gs:
    """Run a batch of one Monte Carlo experiment or of the parametric bootstrap."""
    input:
        unpack(lambda wildcards: GS_SAMPLES[wildcards.experiment]),
        truth=gs_truth,
        compiled=GS_COMPILED,
    output:
        work("gs/experiments/{experiment}/{first}-{end}.json"),
    log:
        log_of("gs/replicate_gs.{experiment}.{first}-{end}"),
    wildcard_constraints:
        first=r"\d+",
        end=r"\d+",
    resources:
        mem_mb=memory(700),
    params:
        code=code_of("gs/replicate.py"),
        job=lambda w: gs_job(w.experiment, GS_PLAN.experiment(w.experiment)),
    script:
        "../../scripts/gs/replicate.py"


rule simulate_gs_published:
    """Solve and simulate the model at each published column, under several readings."""
    input:
        ours=GS_PANEL,
        age_dummies=gs_panel_files({"first_stage": {"keep_age": True}})["panel"],
        compiled=GS_COMPILED,
    output:
        work("gs/model_outputs.json"),
    log:
        log_of("gs/simulate_gs_published"),
    resources:
        mem_mb=memory(700),
    params:
        code=code_of("gs/simulate_published.py"),
        published=[
            {key: line[key] for key in ("row", "column", "published")}
            for name in ("gs_table_1", "gs_table_s6", "gs_table_s7")
            for line in exhibit(name)["published"]
        ],
        environment=GS["benchmark"]["environment"],
        grid=GS["benchmark"]["grid"],
        households=GS_DATA["model_outputs"]["households"],
        seed=SEED,
    script:
        "../../scripts/gs/simulate_published.py"


rule time_gs:
    """Time the estimator beside value iteration, HARK and Nelder-Mead, in one process."""
    output:
        work("benchmark/gs.json"),
    log:
        log_of("gs/time_gs"),
    resources:
        mem_mb=memory(1200),
    params:
        code=code_of("gs/time.py"),
        settings=GS_DATA["speed"]
        | {key: config["gs"]["experiments"]["joint"][key] for key in ("truth", "starts")},
        seed=SEED,
    script:
        "../../scripts/gs/time.py"
