"""The tables and the figure of Alan, Browning and Ejrnæs."""

ABE_BATCHES = [
    work(f"abe/monte_carlo/{first}.json")
    for first in range(0, ABE["monte_carlo"]["replications"], ABE["monte_carlo"]["batch"])
]
ABE_SIMULATED_TESTS = [
    work(f"abe/simulated_tests/{first}.json")
    for first in range(0, ABE["calibration"]["replications"], ABE["calibration"]["batch"])
]

# What each table is made from, in the order of its function's arguments.
ABE_TABLES = {
    "abe_table_selection": [ABE_SAMPLE["sample"]],
    **{f"abe_table_{n}": [ABE_ESTIMATE] for n in (*"123456", "a1", "a2", "fit")},
    "abe_table_tests": [ABE_ESTIMATE, work("abe/likelihood_ratios.json"), *ABE_SIMULATED_TESTS],
    "abe_table_minima": [ABE_ESTIMATE, work("abe/search_check.json")],
    "abe_table_search": [ABE_ESTIMATE, work("abe/search.json")],
    "abe_table_robustness": [work(f"abe/{name}/estimate.json") for name in ABE["variants"]],
    "abe_table_monte_carlo": [ABE_ESTIMATE, *ABE_BATCHES],
    "abe_table_recovery": [ABE_ESTIMATE, *ABE_BATCHES],
    "abe_table_experiments": [ABE_ESTIMATE, *ABE_BATCHES],
    "abe_table_income_share": [ABE_ESTIMATE, work("abe/income_share.json")],
    "abe_table_consistency": [work("abe/consistency.json")],
    **{
        f"panel_abe{part}": [work("abe/panel/estimate.json")]
        for part in ("", "_parameters", "_fit")
    },
}


rule tabulate_abe:
    input:
        records=lambda wildcards: ABE_TABLES[wildcards.name],
        code=library("abe/make_table.py"),
    output:
        table("{name}"),
    log:
        log_of("abe/tabulate_abe.{name}"),
    benchmark:
        timing_of("abe/tabulate_abe.{name}")
    wildcard_constraints:
        name="|".join(ABE_TABLES),
    resources:
        mem_mb=memory(400),
    params:
        exhibit=lambda wildcards: exhibit(wildcards.name),
    script:
        "../scripts/abe/make_table.py"


rule plot_abe_distribution:
    input:
        estimate=ABE_ESTIMATE,
        code=library("abe/plot_distribution.py"),
    output:
        figure("abe_figure_distribution"),
    log:
        log_of("abe/plot_abe_distribution"),
    benchmark:
        timing_of("abe/plot_abe_distribution")
    resources:
        mem_mb=memory(500),
    params:
        exhibit=exhibit("abe_figure_distribution"),
    script:
        "../scripts/abe/plot_distribution.py"
