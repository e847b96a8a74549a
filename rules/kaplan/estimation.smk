"""Kaplan: the wage process, the structural estimation and the experiments."""


rule estimate_kaplan_wages:
    """Minimum distance on the autocovariances of wages, with its bootstrap."""
    input:
        sample=work("kaplan/psid.parquet"),
    output:
        work("kaplan/wages.json"),
    log:
        log_of("kaplan/estimate_kaplan_wages"),
    resources:
        mem_mb=memory(600),
    params:
        code=code_of("kaplan/estimate_wages.py"),
        settings=KAPLAN["wages"] | KAPLAN_FIRST_STAGE,
        replications=KAPLAN["bootstrap"],
        seed=SEED,
        checkpoints=checkpoints_of("kaplan/wages"),
    script:
        "../../scripts/kaplan/estimate_wages.py"


rule measure_kaplan_like_extract:
    """The PSID's employees, to set beside the CE extract's salaries. Empty without the extract."""
    input:
        sample=work("kaplan/psid.parquet"),
        ce_sample=work("kaplan/ce_sample.json"),
        ce=work("kaplan/ce_profiles.json"),
    output:
        work("kaplan/like_extract.json"),
    log:
        log_of("kaplan/measure_kaplan_like_extract"),
    resources:
        mem_mb=memory(800),
    params:
        code=code_of("kaplan/measure_like_extract.py"),
        settings=KAPLAN["moments"] | KAPLAN["wages"] | KAPLAN_FIRST_STAGE,
        replications=KAPLAN["bootstrap"],
        seed=SEED,
        checkpoints=checkpoints_of("kaplan/like_extract"),
    script:
        "../../scripts/kaplan/measure_like_extract.py"


rule compile_kaplan:
    """Fill Numba's cache before the parallel jobs start."""
    output:
        work("kaplan/compiled.json"),
    log:
        log_of("kaplan/compile_kaplan"),
    resources:
        mem_mb=memory(500),
    params:
        code=code_of("kaplan/compile.py"),
    script:
        "../../scripts/kaplan/compile.py"


rule search_kaplan_start:
    """Least squares from neutral values, and the surrogate that screens the chains' proposals."""
    input:
        psid=work("kaplan/psid_profiles.json"),
        ce=work("kaplan/ce_profiles.json"),
        wages=work("kaplan/wages.json"),
        compiled=work("kaplan/compiled.json"),
    output:
        problem=work("kaplan/{column}/problem.json"),
        start=work("kaplan/{column}/start.json"),
    log:
        log_of("kaplan/search_kaplan_start.{column}"),
    resources:
        mem_mb=memory(500),
    params:
        code=code_of("kaplan/search_start.py"),
        model=kaplan_part("model"),
        estimation=kaplan_part("estimation"),
        seed=SEED,
        checkpoints=checkpoints_of("kaplan/starts"),
    script:
        "../../scripts/kaplan/search_start.py"


rule estimate_kaplan_chain:
    """One Markov chain on the quasi-posterior."""
    input:
        problem=work("kaplan/{column}/problem.json"),
        start=work("kaplan/{column}/start.json"),
    output:
        work("kaplan/{column}/chain_{chain}.json"),
    log:
        log_of("kaplan/estimate_kaplan_chain.{column}.{chain}"),
    resources:
        mem_mb=memory(500),
    params:
        code=code_of("kaplan/estimate_chain.py"),
        counts=kaplan_part("mcmc"),
        seed=SEED,
        checkpoints=checkpoints_of("kaplan/chains"),
    script:
        "../../scripts/kaplan/estimate_chain.py"


rule summarise_kaplan_chains:
    """Estimates, standard errors, diagnostics and fit of one specification."""
    input:
        problem=work("kaplan/{column}/problem.json"),
        start=work("kaplan/{column}/start.json"),
        chains=kaplan_chains,
    output:
        work("kaplan/{column}/estimate.json"),
    log:
        log_of("kaplan/summarise_kaplan_chains.{column}"),
    resources:
        mem_mb=memory(500),
    params:
        code=code_of("kaplan/summarise_chains.py"),
    script:
        "../../scripts/kaplan/summarise_chains.py"


rule search_kaplan_diagnostics:
    """Least squares with printed values held, and the criterion along its ridge."""
    input:
        problem=work("kaplan/{column}/problem.json"),
        start=work("kaplan/{column}/start.json"),
        like_extract=work("kaplan/like_extract.json"),
    output:
        work("kaplan/{column}/diagnosis.json"),
    log:
        log_of("kaplan/search_kaplan_diagnostics.{column}"),
    resources:
        mem_mb=memory(500),
    params:
        code=code_of("kaplan/search_diagnostics.py"),
        settings=kaplan_diagnostics,
        table_3=exhibit("kaplan_table_3")["published"],
        checkpoints=checkpoints_of("kaplan/diagnoses"),
    script:
        "../../scripts/kaplan/search_diagnostics.py"


rule simulate_kaplan_careers:
    """Wealth and decompositions at the benchmark estimates, after an experiment's changes."""
    input:
        problem=work("kaplan/benchmark/problem.json"),
        estimate=work("kaplan/benchmark/estimate.json"),
    output:
        work("kaplan/experiment_{experiment}.json"),
    log:
        log_of("kaplan/simulate_kaplan_careers.{experiment}"),
    resources:
        mem_mb=memory(800),
    params:
        code=code_of("kaplan/simulate_careers.py"),
        changes=lambda wildcards: KAPLAN["experiments"][wildcards.experiment],
        settings=KAPLAN["simulation"],
        seed=SEED,
    script:
        "../../scripts/kaplan/simulate_careers.py"


rule estimate_kaplan_recovery:
    """The whole estimator on moments simulated at the published parameters."""
    input:
        compiled=work("kaplan/compiled.json"),
    output:
        work("kaplan/recovery.json"),
    log:
        log_of("kaplan/estimate_kaplan_recovery"),
    resources:
        mem_mb=memory(600),
    params:
        code=code_of("kaplan/estimate_recovery.py"),
        model=KAPLAN["model"],
        estimation=KAPLAN["estimation"],
        truth=KAPLAN["experiments"]["published"],
        simulation=KAPLAN["simulation"],
        counts=KAPLAN["recovery"],
        seed=SEED,
        checkpoints=checkpoints_of("kaplan/recovery"),
    script:
        "../../scripts/kaplan/estimate_recovery.py"


rule time_kaplan:
    """Rows of the benchmark table."""
    input:
        compiled=work("kaplan/compiled.json"),
    output:
        work("benchmark/kaplan.json"),
    log:
        log_of("kaplan/time_kaplan"),
    resources:
        mem_mb=memory(800),
    params:
        code=code_of("kaplan/time.py"),
        model=KAPLAN["model"],
        estimation=KAPLAN["estimation"],
        truth=KAPLAN["experiments"]["published"],
        seed=SEED,
    script:
        "../../scripts/kaplan/time.py"
