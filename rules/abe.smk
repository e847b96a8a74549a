"""Alan, Browning and Ejrnæs: income and preference heterogeneity, estimated jointly."""


include: "abe_settings.smk"


rule compile_abe:
    """Fill Numba's cache once, before the jobs that run side by side."""
    input:
        code=library("abe/compile_kernels.py"),
    output:
        ABE_COMPILED,
    log:
        log_of("abe/compile_abe"),
    benchmark:
        timing_of("abe/compile_abe")
    resources:
        mem_mb=memory(600),
    script:
        "../scripts/abe/compile_kernels.py"


rule select_abe_sample:
    input:
        heads=HEADS,
        code=library("abe/select_sample.py"),
    output:
        panel=work("abe/{variant}/panel.parquet"),
        sample=work("abe/{variant}/sample.json"),
    log:
        log_of("abe/select_abe_sample.{variant}"),
    benchmark:
        timing_of("abe/select_abe_sample.{variant}")
    wildcard_constraints:
        variant="|".join(ABE["variants"]),
    resources:
        mem_mb=memory(800),
    params:
        rules=lambda wildcards: abe_variant(wildcards.variant)["sample"],
    script:
        "../scripts/abe/select_sample.py"


rule prepare_abe_panel:
    input:
        panel=USER_PANEL,
        code=library("abe/prepare_panel.py"),
    output:
        panel=work("abe/panel/panel.parquet"),
        sample=work("abe/panel/sample.json"),
    log:
        log_of("abe/prepare_abe_panel"),
    benchmark:
        timing_of("abe/prepare_abe_panel")
    resources:
        mem_mb=memory(800),
    params:
        source=Path(config["panel"] or "").name,
    script:
        "../scripts/abe/prepare_panel.py"


rule estimate_abe:
    input:
        panel=work("abe/{variant}/panel.parquet"),
        sample=work("abe/{variant}/sample.json"),
        compiled=ABE_COMPILED,
        code=library("abe/estimate.py"),
    output:
        work("abe/{variant}/estimate.json"),
    log:
        log_of("abe/estimate_abe.{variant}"),
    benchmark:
        timing_of("abe/estimate_abe.{variant}")
    resources:
        mem_mb=memory(1000),
    params:
        settings=lambda wildcards: abe_variant(wildcards.variant),
        seed=SEED,
        checkpoints=checkpoints_of("abe/estimate.{variant}"),
    script:
        "../scripts/abe/estimate.py"


rule test_abe_parameters:
    input:
        **ABE_SAMPLE,
        estimate=ABE_ESTIMATE,
        code=library("abe/likelihood_ratios.py"),
    output:
        work("abe/likelihood_ratios.json"),
    log:
        log_of("abe/test_abe_parameters"),
    benchmark:
        timing_of("abe/test_abe_parameters")
    resources:
        mem_mb=memory(600),
    params:
        names=ABE["likelihood_ratios"],
        seed=SEED,
        checkpoints=checkpoints_of("abe/likelihood_ratios"),
    script:
        "../scripts/abe/likelihood_ratios.py"


rule calibrate_abe_tests:
    """Compute the tests of fit in a batch of samples simulated from the estimate."""
    input:
        **ABE_SAMPLE,
        estimate=ABE_ESTIMATE,
        code=library("abe/calibrate_tests.py"),
    output:
        work("abe/simulated_tests/{first}.json"),
    log:
        log_of("abe/calibrate_abe_tests.{first}"),
    benchmark:
        timing_of("abe/calibrate_abe_tests.{first}")
    resources:
        mem_mb=memory(600),
    params:
        estimation=ABE["calibration"]["estimation"],
        batch=lambda wildcards: abe_monte_carlo_batch(wildcards, "calibration"),
        seed=SEED,
        checkpoints=checkpoints_of("abe/simulated_tests"),
    script:
        "../scripts/abe/calibrate_tests.py"


rule check_abe_search:
    """Search from the published values, as a check that no estimate reads."""
    input:
        **ABE_SAMPLE,
        compiled=ABE_COMPILED,
        code=library("abe/check_search.py"),
    output:
        work("abe/search_check.json"),
    log:
        log_of("abe/check_abe_search"),
    benchmark:
        timing_of("abe/check_abe_search")
    resources:
        mem_mb=memory(800),
    params:
        settings=abe_variant("benchmark"),
        published=abe_published("abe_table_a1"),
        seed=SEED,
    script:
        "../scripts/abe/check_search.py"


rule search_abe_specification:
    input:
        **ABE_SAMPLE,
        compiled=ABE_COMPILED,
        code=library("abe/search_specification.py"),
    output:
        work("abe/search.json"),
    log:
        log_of("abe/search_abe_specification"),
    benchmark:
        timing_of("abe/search_abe_specification")
    resources:
        mem_mb=memory(600),
    params:
        settings=abe_variant("benchmark"),
        rules=ABE["specification_search"],
        seed=SEED,
        checkpoints=checkpoints_of("abe/search"),
    script:
        "../scripts/abe/search_specification.py"


rule run_abe_monte_carlo:
    input:
        **ABE_SAMPLE,
        compiled=ABE_COMPILED,
        code=library("abe/monte_carlo.py"),
    output:
        work("abe/monte_carlo/{first}.json"),
    log:
        log_of("abe/run_abe_monte_carlo.{first}"),
    benchmark:
        timing_of("abe/run_abe_monte_carlo.{first}")
    resources:
        mem_mb=memory(600),
    params:
        settings=overridden(
            abe_variant("benchmark"),
            {key: ABE["monte_carlo"][key] for key in ("statistics", "estimation")},
        ),
        published=abe_published("abe_table_a1"),
        experiments=ABE["monte_carlo"]["experiments"],
        batch=lambda wildcards: abe_monte_carlo_batch(wildcards),
        seed=SEED,
        checkpoints=checkpoints_of("abe/monte_carlo"),
    script:
        "../scripts/abe/monte_carlo.py"


rule solve_abe_life_cycles:
    input:
        estimate=ABE_ESTIMATE,
        code=library("abe/income_share.py"),
    output:
        work("abe/income_share.json"),
    log:
        log_of("abe/solve_abe_life_cycles"),
    benchmark:
        timing_of("abe/solve_abe_life_cycles")
    resources:
        mem_mb=memory(500),
    params:
        settings=ABE["income_share"],
        seed=SEED,
        checkpoints=checkpoints_of("abe/income_share"),
    script:
        "../scripts/abe/income_share.py"


rule check_abe_consistency:
    input:
        compiled=ABE_COMPILED,
        code=library("abe/consistency.py"),
    output:
        work("abe/consistency.json"),
    log:
        log_of("abe/check_abe_consistency"),
    benchmark:
        timing_of("abe/check_abe_consistency")
    resources:
        mem_mb=memory(1000),
    params:
        printed={f"abe_table_{n}": abe_published(f"abe_table_{n}") for n in (*"23456", "a1")},
        settings=ABE["consistency"],
        burn_in=ABE["estimation"]["burn_in"],
        seed=SEED,
    script:
        "../scripts/abe/consistency.py"


rule benchmark_abe:
    input:
        **ABE_SAMPLE,
        compiled=ABE_COMPILED,
        code=library("abe/benchmark.py"),
    output:
        work("benchmark/abe.json"),
    log:
        log_of("abe/benchmark_abe"),
    benchmark:
        timing_of("abe/benchmark_abe")
    resources:
        mem_mb=memory(1000),
    params:
        settings=abe_variant("benchmark"),
        seed=SEED,
    script:
        "../scripts/abe/benchmark.py"


include: "abe_exhibits.smk"
