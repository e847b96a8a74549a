"""Kaplan: the settings of each job, and the results behind each exhibit."""

KAPLAN = scaled("kaplan")
KAPLAN_FIRST_STAGE = {
    "experience": KAPLAN["sample"]["experience"],
    "effects": KAPLAN["moments"]["effects"],
}


def kaplan_part(part):
    """One part of the settings, as the specification in the job's wildcards overrides it."""
    return lambda wildcards: overridden(
        KAPLAN[part], KAPLAN["specifications"][wildcards.specification].get(part, {})
    )


def kaplan_chains(wildcards):
    chains = range(kaplan_part("mcmc")(wildcards)["chains"])
    return [work(f"kaplan/{wildcards.specification}/chain_{n}.json") for n in chains]


def kaplan_diagnostics(wildcards):
    name, diagnostics = wildcards.specification, KAPLAN["diagnostics"]
    return {
        "cases": diagnostics["cases"][name],
        "ridge": diagnostics["ridge"] if name == "benchmark" else [],
        "paper": KAPLAN["experiments"]["published"],
    }


# The files that exhibits are drawn from, under the names by which the library knows them.
KAPLAN_RESULTS = {
    **{name: f"{name}.json" for name in ("psid_sample", "ce_sample", "wages", "recovery")},
    **{name: f"{name}_profiles.json" for name in ("psid", "ce")},
    **{name: f"experiment_{name}.json" for name in KAPLAN["experiments"]},
    **{f"estimate_{name}": f"{name}/estimate.json" for name in KAPLAN["specifications"]},
    **{f"diagnosis_{name}": f"{name}/diagnosis.json" for name in KAPLAN["diagnostics"]["cases"]},
    "like_extract": "like_extract.json",
}
KAPLAN_DIAGNOSES = " ".join(f"diagnosis_{name}" for name in KAPLAN["diagnostics"]["cases"])
KAPLAN_ESTIMATES = " ".join(f"estimate_{name}" for name in KAPLAN["specifications"])
KAPLAN_SAMPLES = "psid_sample ce_sample"
KAPLAN_DATA = f"{KAPLAN_SAMPLES} psid ce"
KAPLAN_FIT = f"{KAPLAN_DATA} estimate_benchmark"
KAPLAN_SOURCES = {
    "kaplan_table_a1": KAPLAN_SAMPLES,
    "kaplan_table_a2": "psid_sample",
    "kaplan_table_1": "psid_sample psid",
    "kaplan_table_2": "psid_sample wages",
    "kaplan_table_3": f"{KAPLAN_SAMPLES} {KAPLAN_ESTIMATES}",
    "kaplan_table_4": f"{KAPLAN_SAMPLES} estimate_benchmark estimated published",
    "kaplan_table_5": f"{KAPLAN_SAMPLES} estimate_benchmark estimated published",
    "kaplan_table_chains": f"{KAPLAN_SAMPLES} {KAPLAN_ESTIMATES}",
    "kaplan_table_recovery": "recovery",
    "kaplan_table_wealth": "psid_sample psid",
    "kaplan_table_diagnostics": f"{KAPLAN_SAMPLES} like_extract {KAPLAN_DIAGNOSES}",
    "kaplan_figure_ridge": f"{KAPLAN_SAMPLES} diagnosis_benchmark",
    "kaplan_figure_a1": f"{KAPLAN_DATA} like_extract",
    "kaplan_figure_1": KAPLAN_DATA,
    "kaplan_figure_2": KAPLAN_DATA,
    "kaplan_figure_3": "ce_sample ce",
    "kaplan_figure_4": "psid_sample psid",
    "kaplan_figure_5": "psid_sample wages",
    "kaplan_figure_6": KAPLAN_FIT,
    "kaplan_figure_7": f"{KAPLAN_FIT} estimated",
    "kaplan_figure_8": f"{KAPLAN_FIT} estimated",
    "kaplan_figure_9": f"{KAPLAN_FIT} estimate_diagonal_weights",
    "kaplan_figure_10": f"{KAPLAN_FIT} estimate_borrowing",
    "kaplan_figure_11": f"{KAPLAN_FIT} high_risk_aversion",
    "kaplan_figure_12": f"{KAPLAN_FIT} high_initial_wealth",
    "kaplan_figure_13": f"{KAPLAN_FIT} estimate_no_age_effects",
    "kaplan_figure_14": f"{KAPLAN_FIT} estimate_cobb_douglas",
    "kaplan_figure_effects": KAPLAN_DATA,
}


def kaplan_results(kind):
    """The inputs of the table or figure in the job's wildcards."""
    return lambda wildcards: {
        name: work(f"kaplan/{KAPLAN_RESULTS[name]}")
        for name in KAPLAN_SOURCES[f"kaplan_{kind}_{wildcards.number}"].split()
    }
