"""The files and settings that the rules of the summary share."""

SUMMARY = scaled("summary")
SUMMARY_SURVEY = {"panel": work("summary/panel.parquet"), "survey": work("summary/survey.json")}
SUMMARY_MODELS = {name: work(f"summary/{name}.json") for name in ("gs", "abe", "kaplan")}


def summary_settings(wildcards):
    """The settings, with the ages cut to those that every model covers."""
    abe = ABE_BENCHMARK["sample"]
    kaplan = overridden(KAPLAN["model"], KAPLAN_COLUMNS["benchmark"].get("model", {}))
    firsts, lasts = zip(
        SUMMARY["ages"],
        (25, 65),  # Guvenen and Smith's, which no setting changes
        (abe["first_age"], abe["last_age"]),
        (kaplan["entry_age"], kaplan["entry_age"] + kaplan["working_years"] - 1),
    )
    return SUMMARY | {"ages": [max(firsts), min(lasts)]}
