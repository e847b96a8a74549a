"""The estimations of abe, its tests and its experiments."""


rule compile_abe:
    """Fill Numba's cache once, before the jobs that run side by side."""
    output:
        ABE_COMPILED,
    log:
        log_of("abe/compile_abe"),
    resources:
        mem_mb=memory(600),
    params:
        code=code_of("abe/compile.py"),
    script:
        "../../scripts/abe/compile.py"


rule estimate_abe:
    """Estimate the distribution parameters by indirect inference."""
    input:
        panel=work("abe/{column}/panel.parquet"),
        sample=work("abe/{column}/sample.json"),
        compiled=ABE_COMPILED,
    output:
        work("abe/{column}/estimate.json"),
    log:
        log_of("abe/estimate_abe.{column}"),
    resources:
        mem_mb=memory(1000),
    params:
        code=code_of("abe/estimate.py"),
        settings=lambda wildcards: (ABE_COLUMNS | {"panel": ABE_BENCHMARK})[wildcards.column],
        seed=SEED,
        checkpoints=checkpoints_of("abe/estimate.{column}"),
    script:
        "../../scripts/abe/estimate.py"


rule estimate_abe_likelihood_ratios:
    """Test single parameters by estimating with and without each."""
    input:
        **ABE_SAMPLE,
        estimate=ABE_ESTIMATE,
    output:
        work("abe/likelihood_ratios.json"),
    log:
        log_of("abe/estimate_abe_likelihood_ratios"),
    resources:
        mem_mb=memory(600),
    params:
        code=code_of("abe/estimate_likelihood_ratios.py"),
        names=ABE["likelihood_ratios"],
        seed=SEED,
        checkpoints=checkpoints_of("abe/likelihood_ratios"),
    script:
        "../../scripts/abe/estimate_likelihood_ratios.py"


rule replicate_abe_tests:
    """Compute the tests of fit in a batch of samples simulated from the estimate."""
    input:
        **ABE_SAMPLE,
        estimate=ABE_ESTIMATE,
    output:
        work("abe/simulated_tests/{first}.json"),
    log:
        log_of("abe/replicate_abe_tests.{first}"),
    resources:
        mem_mb=memory(600),
    params:
        code=code_of("abe/replicate_tests.py"),
        estimation=ABE["calibration"]["estimation"],
        batch=abe_batch("calibration"),
        seed=SEED,
        checkpoints=checkpoints_of("abe/simulated_tests"),
    script:
        "../../scripts/abe/replicate_tests.py"


rule search_abe_from_published:
    """Search from the published values, as a check that no estimate reads."""
    input:
        **ABE_SAMPLE,
        compiled=ABE_COMPILED,
    output:
        work("abe/search_check.json"),
    log:
        log_of("abe/search_abe_from_published"),
    resources:
        mem_mb=memory(800),
    params:
        code=code_of("abe/search_from_published.py"),
        settings=ABE_BENCHMARK,
        published=abe_published("abe_table_a1"),
        seed=SEED,
    script:
        "../../scripts/abe/search_from_published.py"


rule search_abe_held:
    """Search with some parameters held at their published values, as a diagnostic."""
    input:
        **ABE_SAMPLE,
        estimate=ABE_ESTIMATE,
    output:
        work("abe/held_at_published/{case}.json"),
    log:
        log_of("abe/search_abe_held.{case}"),
    resources:
        mem_mb=memory(800),
    params:
        code=code_of("abe/search_held.py"),
        names=lambda wildcards: ABE_HELD[wildcards.case],
        published=abe_published("abe_table_a1"),
        seed=SEED,
    script:
        "../../scripts/abe/search_held.py"


rule search_abe_specification:
    """Search for a specification, from specific to general and back."""
    input:
        **ABE_SAMPLE,
        compiled=ABE_COMPILED,
    output:
        work("abe/search.json"),
    log:
        log_of("abe/search_abe_specification"),
    resources:
        mem_mb=memory(600),
    params:
        code=code_of("abe/search_specification.py"),
        settings=ABE_BENCHMARK,
        rules=ABE["specification_search"],
        seed=SEED,
        checkpoints=checkpoints_of("abe/search"),
    script:
        "../../scripts/abe/search_specification.py"


rule replicate_abe_monte_carlo:
    """Run one batch of replications of every Monte Carlo experiment."""
    input:
        **ABE_SAMPLE,
        compiled=ABE_COMPILED,
    output:
        work("abe/monte_carlo/{first}.json"),
    log:
        log_of("abe/replicate_abe_monte_carlo.{first}"),
    resources:
        mem_mb=memory(600),
    params:
        code=code_of("abe/replicate_monte_carlo.py"),
        settings=overridden(
            ABE_BENCHMARK,
            {key: ABE["monte_carlo"][key] for key in ("statistics", "estimation")},
        ),
        published=abe_published("abe_table_a1"),
        experiments=ABE["monte_carlo"]["experiments"],
        batch=abe_batch("monte_carlo"),
        seed=SEED,
        checkpoints=checkpoints_of("abe/monte_carlo"),
    script:
        "../../scripts/abe/replicate_monte_carlo.py"


rule simulate_abe_life_cycles:
    """Solve a life-cycle model for household types drawn from the estimates."""
    input:
        estimate=ABE_ESTIMATE,
    output:
        work("abe/income_share.json"),
    log:
        log_of("abe/simulate_abe_life_cycles"),
    resources:
        mem_mb=memory(500),
    params:
        code=code_of("abe/simulate_life_cycles.py"),
        settings={key: value for key, value in ABE["income_share"].items() if key != "types"},
        types=ABE["income_share"]["types"],
        seed=SEED,
        checkpoints=checkpoints_of("abe/income_share"),
    script:
        "../../scripts/abe/simulate_life_cycles.py"


rule simulate_abe_published:
    """Feed the published parameters to the simulator, and compare with the published tables."""
    input:
        compiled=ABE_COMPILED,
    output:
        work("abe/consistency.json"),
    log:
        log_of("abe/simulate_abe_published"),
    resources:
        mem_mb=memory(1000),
    params:
        code=code_of("abe/simulate_published.py"),
        printed={f"abe_table_{n}": abe_published(f"abe_table_{n}") for n in (*"23456", "a1")},
        settings=ABE["consistency"],
        burn_in=ABE["estimation"]["burn_in"],
        seed=SEED,
    script:
        "../../scripts/abe/simulate_published.py"


rule time_abe:
    """Time one evaluation against a plain loop over households, and the whole estimation."""
    input:
        **ABE_SAMPLE,
        compiled=ABE_COMPILED,
    output:
        work("benchmark/abe.json"),
    log:
        log_of("abe/time_abe"),
    resources:
        mem_mb=memory(1000),
    params:
        code=code_of("abe/time.py"),
        settings=ABE_BENCHMARK,
        seed=SEED,
    script:
        "../../scripts/abe/time.py"
