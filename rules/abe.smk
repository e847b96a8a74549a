"""Alan, Browning and Ejrnæs: income and preference heterogeneity, estimated jointly."""


include: "abe/plan.smk"
include: "abe/data.smk"
include: "abe/estimation.smk"


offer(
    "abe",
    sample=ABE_SAMPLE["sample"],
    estimated=ABE_ESTIMATE,
    columns={name: work(f"abe/{name}/estimate.json") for name in ABE_COLUMNS},
    panel=work("abe/panel/estimate.json"),
    account=PANEL_ACCOUNT,
    ratios=work("abe/likelihood_ratios.json"),
    simulated=abe_batches("calibration", "simulated_tests"),
    from_published=work("abe/search_check.json"),
    held={case: work(f"abe/held_at_published/{case}.json") for case in ABE_HELD},
    search=work("abe/search.json"),
    monte_carlo=abe_batches("monte_carlo", "monte_carlo"),
    shares=work("abe/income_share.json"),
    consistency=work("abe/consistency.json"),
    speed=work("benchmark/abe.json"),
)
