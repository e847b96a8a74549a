"""Guvenen and Smith: the samples, imputed consumption and the estimation panel."""


rule select_gs_psid:
    """Apply the eight criteria to the PSID."""
    input:
        heads=HEADS,
        people=PEOPLE,
    output:
        sample=work("gs/psid.parquet"),
        summary=work("gs/psid_selection.json"),
    log:
        log_of("gs/select_gs_psid"),
    resources:
        mem_mb=memory(1000),
    params:
        code=code_of("gs/select_psid.py"),
        settings=GS_DATA["psid"],
    script:
        "../../scripts/gs/select_psid.py"


rule select_gs_ce:
    """Select and pool the CE surveys."""
    input:
        ce=CE_SOURCES,
    output:
        sample=work("gs/ce.parquet"),
        summary=work("gs/ce_selection.json"),
    log:
        log_of("gs/select_gs_ce"),
    resources:
        mem_mb=memory(400),
    params:
        code=code_of("gs/select_ce.py"),
        settings=GS_DATA["ce"],
    script:
        "../../scripts/gs/select_ce.py"


rule estimate_gs_demand:
    """Estimate the demand for food by instrumental variables."""
    input:
        ce=work("gs/ce.parquet"),
    output:
        work("gs/demand.json"),
    log:
        log_of("gs/estimate_gs_demand"),
    resources:
        mem_mb=memory(400),
    params:
        code=code_of("gs/estimate_demand.py"),
        settings=GS_DATA["demand"],
    script:
        "../../scripts/gs/estimate_demand.py"


rule build_gs_panel:
    """Impute consumption, take first-stage residuals and measure wealth over income."""
    input:
        psid=work("gs/psid.parquet"),
        ce=work("gs/ce.parquet"),
        selection=work("gs/psid_selection.json"),
    output:
        panel=GS_PANEL,
        facts=GS_FACTS,
    log:
        log_of("gs/build_gs_panel"),
    resources:
        mem_mb=memory(500),
    params:
        code=code_of("gs/build_panel.py"),
        settings=gs_panel_settings(GS_DATA),
        seed=SEED,
    script:
        "../../scripts/gs/build_panel.py"


use rule select_gs_psid as select_gs_psid_reading with:
    output:
        **gs_selection("psid", "{key}"),
    log:
        log_of("gs/select_gs_psid_reading.{key}"),
    params:
        code=code_of("gs/select_psid.py"),
        settings=lambda wildcards: gs_reading(wildcards.key),


use rule select_gs_ce as select_gs_ce_reading with:
    output:
        **gs_selection("ce", "{key}"),
    log:
        log_of("gs/select_gs_ce_reading.{key}"),
    params:
        code=code_of("gs/select_ce.py"),
        settings=lambda wildcards: gs_reading(wildcards.key),


use rule build_gs_panel as build_gs_panel_reading with:
    input:
        unpack(lambda wildcards: gs_selections(gs_reading(wildcards.key))),
    output:
        **gs_panel("{key}"),
    log:
        log_of("gs/build_gs_panel_reading.{key}"),
    params:
        code=code_of("gs/build_panel.py"),
        settings=lambda wildcards: gs_panel_settings(gs_reading(wildcards.key)),
        seed=SEED,


rule measure_gs_consumption:
    """Set imputed consumption beside the CE's, by age and by year."""
    input:
        psid=work("gs/psid.parquet"),
        ce=work("gs/ce.parquet"),
        selection=work("gs/psid_selection.json"),
    output:
        work("gs/consumption_profiles.json"),
    log:
        log_of("gs/measure_gs_consumption"),
    resources:
        mem_mb=memory(500),
    params:
        code=code_of("gs/measure_consumption.py"),
        settings=gs_panel_settings(GS_DATA)["demand"],
    script:
        "../../scripts/gs/measure_consumption.py"


rule replicate_gs_imputation:
    """Impute one half of the CE from the other, many times."""
    input:
        ce=work("gs/ce.parquet"),
    output:
        work("gs/split_halves.json"),
    log:
        log_of("gs/replicate_gs_imputation"),
    resources:
        mem_mb=memory(400),
    params:
        code=code_of("gs/replicate_imputation.py"),
        demand=GS_DATA["demand"],
        counts=GS_DATA["validation"],
        seed=SEED,
        checkpoints=checkpoints_of("gs/split_halves"),
    script:
        "../../scripts/gs/replicate_imputation.py"
