"""Kaplan: the settings of each job."""

KAPLAN = scaled("kaplan")
KAPLAN_COLUMNS = columns_of(KAPLAN, "kaplan_table_3")
KAPLAN_FIRST_STAGE = {
    "experience": KAPLAN["sample"]["experience"],
    "effects": KAPLAN["moments"]["effects"],
}


def kaplan_part(part):
    """One part of the settings, as the column in the job's wildcards overrides it."""
    return lambda wildcards: overridden(
        KAPLAN[part], KAPLAN_COLUMNS[wildcards.column].get(part, {})
    )


def kaplan_chains(wildcards):
    chains = range(kaplan_part("mcmc")(wildcards)["chains"])
    return [work(f"kaplan/{wildcards.column}/chain_{n}.json") for n in chains]


def kaplan_diagnostics(wildcards):
    name, diagnostics = wildcards.column, KAPLAN["diagnostics"]
    return {
        "cases": diagnostics["cases"][name],
        "ridge": diagnostics["ridge"] if name == "benchmark" else [],
        "paper": KAPLAN["experiments"]["published"],
    }


# A column that null removes takes its diagnostics and its figure with it.
KAPLAN_CASES = {
    column: cases
    for column, cases in KAPLAN["diagnostics"]["cases"].items()
    if column in KAPLAN_COLUMNS
}
KAPLAN_FIGURES = {9: "diagonal_weights", 10: "borrowing", 13: "no_age_effects", 14: "cobb_douglas"}
for number, column in KAPLAN_FIGURES.items():
    if column not in KAPLAN_COLUMNS:
        STUDIES["kaplan"].remove(f"kaplan_figure_{number}")
        DEFAULT_EXHIBITS.remove(f"kaplan_figure_{number}")
