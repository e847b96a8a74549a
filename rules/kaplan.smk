"""Kaplan: samples, moments, the wage process and the structural estimation."""


include: "kaplan_settings.smk"


rule select_kaplan_psid:
    """Keep the years in which a man is his household's single worker."""
    input:
        heads=HEADS,
        people=PEOPLE,
        code=library("kaplan/select_psid.py"),
    output:
        sample=work("kaplan/psid.parquet"),
        summary=work("kaplan/psid_sample.json"),
    log:
        log_of("kaplan/select_kaplan_psid"),
    benchmark:
        timing_of("kaplan/select_kaplan_psid")
    resources:
        mem_mb=memory(900),
    params:
        settings=KAPLAN["sample"],
    script:
        "../scripts/kaplan/select_psid.py"


rule select_kaplan_ce:
    """Apply the same criteria to the CE."""
    input:
        ce=CE,
        code=library("kaplan/select_ce.py"),
    output:
        sample=work("kaplan/ce.parquet"),
        summary=work("kaplan/ce_sample.json"),
    log:
        log_of("kaplan/select_kaplan_ce"),
    benchmark:
        timing_of("kaplan/select_kaplan_ce")
    resources:
        mem_mb=memory(400),
    params:
        settings=KAPLAN["sample"],
    script:
        "../scripts/kaplan/select_ce.py"


rule measure_kaplan_profiles:
    """Second moments by experience, with their bootstrap."""
    input:
        sample=work("kaplan/{survey}.parquet"),
        code=library("kaplan/measure_profiles.py"),
    output:
        work("kaplan/{survey}_profiles.json"),
    log:
        log_of("kaplan/measure_kaplan_profiles.{survey}"),
    benchmark:
        timing_of("kaplan/measure_kaplan_profiles.{survey}")
    resources:
        mem_mb=memory(800),
    params:
        settings=KAPLAN["moments"] | KAPLAN_FIRST_STAGE,
        replications=KAPLAN["bootstrap"],
        seed=SEED,
        checkpoints=checkpoints_of("kaplan/profiles"),
    script:
        "../scripts/kaplan/measure_profiles.py"


rule estimate_kaplan_wages:
    """Minimum distance on the autocovariances of wages, with its bootstrap."""
    input:
        sample=work("kaplan/psid.parquet"),
        code=library("kaplan/estimate_wages.py"),
    output:
        work("kaplan/wages.json"),
    log:
        log_of("kaplan/estimate_kaplan_wages"),
    benchmark:
        timing_of("kaplan/estimate_kaplan_wages")
    resources:
        mem_mb=memory(600),
    params:
        settings=KAPLAN["wages"] | KAPLAN_FIRST_STAGE,
        replications=KAPLAN["bootstrap"],
        seed=SEED,
        checkpoints=checkpoints_of("kaplan/wages"),
    script:
        "../scripts/kaplan/estimate_wages.py"


rule measure_kaplan_like_extract:
    """The PSID's employees, to set beside the CE extract's salaries. Empty without the extract."""
    input:
        sample=work("kaplan/psid.parquet"),
        ce_sample=work("kaplan/ce_sample.json"),
        ce=work("kaplan/ce_profiles.json"),
        code=library("kaplan/measure_like_extract.py"),
    output:
        work("kaplan/like_extract.json"),
    log:
        log_of("kaplan/measure_kaplan_like_extract"),
    benchmark:
        timing_of("kaplan/measure_kaplan_like_extract")
    resources:
        mem_mb=memory(800),
    params:
        settings=KAPLAN["moments"] | KAPLAN["wages"] | KAPLAN_FIRST_STAGE,
        replications=KAPLAN["bootstrap"],
        seed=SEED,
        checkpoints=checkpoints_of("kaplan/like_extract"),
    script:
        "../scripts/kaplan/measure_like_extract.py"


rule compile_kaplan:
    """Fill Numba's cache before the parallel jobs start."""
    input:
        code=library("kaplan/compile.py"),
    output:
        work("kaplan/compiled.json"),
    log:
        log_of("kaplan/compile_kaplan"),
    benchmark:
        timing_of("kaplan/compile_kaplan")
    resources:
        mem_mb=memory(500),
    script:
        "../scripts/kaplan/compile.py"


rule find_kaplan_start:
    """Least squares from neutral values, and the surrogate that screens the chains' proposals."""
    input:
        psid=work("kaplan/psid_profiles.json"),
        ce=work("kaplan/ce_profiles.json"),
        wages=work("kaplan/wages.json"),
        compiled=work("kaplan/compiled.json"),
        code=library("kaplan/find_start.py"),
    output:
        problem=work("kaplan/{specification}/problem.json"),
        start=work("kaplan/{specification}/start.json"),
    log:
        log_of("kaplan/find_kaplan_start.{specification}"),
    benchmark:
        timing_of("kaplan/find_kaplan_start.{specification}")
    resources:
        mem_mb=memory(500),
    params:
        model=kaplan_part("model"),
        estimation=kaplan_part("estimation"),
        seed=SEED,
        checkpoints=checkpoints_of("kaplan/starts"),
    script:
        "../scripts/kaplan/find_start.py"


rule run_kaplan_chain:
    """One Markov chain on the quasi-posterior."""
    input:
        problem=work("kaplan/{specification}/problem.json"),
        start=work("kaplan/{specification}/start.json"),
        code=library("kaplan/run_chain.py"),
    output:
        work("kaplan/{specification}/chain_{chain}.json"),
    log:
        log_of("kaplan/run_kaplan_chain.{specification}.{chain}"),
    benchmark:
        timing_of("kaplan/run_kaplan_chain.{specification}.{chain}")
    resources:
        mem_mb=memory(500),
    params:
        counts=kaplan_part("mcmc"),
        seed=SEED,
        checkpoints=checkpoints_of("kaplan/chains"),
    script:
        "../scripts/kaplan/run_chain.py"


rule summarise_kaplan_chains:
    """Estimates, standard errors, diagnostics and fit of one specification."""
    input:
        problem=work("kaplan/{specification}/problem.json"),
        start=work("kaplan/{specification}/start.json"),
        chains=kaplan_chains,
        code=library("kaplan/summarise_chains.py"),
    output:
        work("kaplan/{specification}/estimate.json"),
    log:
        log_of("kaplan/summarise_kaplan_chains.{specification}"),
    benchmark:
        timing_of("kaplan/summarise_kaplan_chains.{specification}")
    resources:
        mem_mb=memory(500),
    script:
        "../scripts/kaplan/summarise_chains.py"


rule diagnose_kaplan_estimate:
    """Least squares with printed values held, and the criterion along its ridge."""
    input:
        problem=work("kaplan/{specification}/problem.json"),
        start=work("kaplan/{specification}/start.json"),
        like_extract=work("kaplan/like_extract.json"),
        code=library("kaplan/diagnose.py"),
    output:
        work("kaplan/{specification}/diagnosis.json"),
    log:
        log_of("kaplan/diagnose_kaplan_estimate.{specification}"),
    benchmark:
        timing_of("kaplan/diagnose_kaplan_estimate.{specification}")
    resources:
        mem_mb=memory(500),
    params:
        settings=kaplan_diagnostics,
        table_3=exhibit("kaplan_table_3")["published"],
        checkpoints=checkpoints_of("kaplan/diagnoses"),
    script:
        "../scripts/kaplan/diagnose.py"


rule simulate_kaplan_careers:
    """Wealth and decompositions at the benchmark estimates, after an experiment's changes."""
    input:
        problem=work("kaplan/benchmark/problem.json"),
        estimate=work("kaplan/benchmark/estimate.json"),
        code=library("kaplan/simulate.py"),
    output:
        work("kaplan/experiment_{experiment}.json"),
    log:
        log_of("kaplan/simulate_kaplan_careers.{experiment}"),
    benchmark:
        timing_of("kaplan/simulate_kaplan_careers.{experiment}")
    resources:
        mem_mb=memory(800),
    params:
        changes=lambda wildcards: KAPLAN["experiments"][wildcards.experiment],
        settings=KAPLAN["simulation"],
        seed=SEED,
    script:
        "../scripts/kaplan/simulate.py"


rule recover_kaplan_parameters:
    """The whole estimator on moments simulated at the published parameters."""
    input:
        compiled=work("kaplan/compiled.json"),
        code=library("kaplan/recover.py"),
    output:
        work("kaplan/recovery.json"),
    log:
        log_of("kaplan/recover_kaplan_parameters"),
    benchmark:
        timing_of("kaplan/recover_kaplan_parameters")
    resources:
        mem_mb=memory(600),
    params:
        model=KAPLAN["model"],
        estimation=KAPLAN["estimation"],
        truth=KAPLAN["experiments"]["published"],
        simulation=KAPLAN["simulation"],
        counts=KAPLAN["recovery"],
        seed=SEED,
        checkpoints=checkpoints_of("kaplan/recovery"),
    script:
        "../scripts/kaplan/recover.py"


rule time_kaplan:
    """Rows of the benchmark table."""
    input:
        compiled=work("kaplan/compiled.json"),
        code=library("kaplan/benchmark.py"),
    output:
        work("benchmark/kaplan.json"),
    log:
        log_of("kaplan/time_kaplan"),
    benchmark:
        timing_of("kaplan/time_kaplan")
    resources:
        mem_mb=memory(800),
    params:
        settings={part: KAPLAN[part] for part in ("model", "estimation", "experiments")},
        seed=SEED,
    script:
        "../scripts/kaplan/benchmark.py"


include: "kaplan_exhibits.smk"
