"""The panels that abe is estimated on."""


rule select_abe_sample:
    """Select the PSID sample and run the first-round regressions."""
    input:
        heads=HEADS,
    output:
        panel=work("abe/{column}/panel.parquet"),
        sample=work("abe/{column}/sample.json"),
    log:
        log_of("abe/select_abe_sample.{column}"),
    wildcard_constraints:
        column="|".join(ABE_COLUMNS),
    resources:
        mem_mb=memory(800),
    params:
        code=code_of("abe/select_sample.py"),
        rules=lambda wildcards: ABE_COLUMNS[wildcards.column]["sample"],
    script:
        "../../scripts/abe/select_sample.py"


rule build_abe_panel:
    """Make a user's panel ready for the estimator."""
    input:
        panel=USER_PANEL,
    output:
        panel=work("abe/panel/panel.parquet"),
        sample=work("abe/panel/sample.json"),
    log:
        log_of("abe/build_abe_panel"),
    resources:
        mem_mb=memory(800),
    params:
        code=code_of("abe/build_panel.py"),
        source=Path(config["panel"] or "").name,
        statistics=ABE_BENCHMARK["statistics"],
    script:
        "../../scripts/abe/build_panel.py"
