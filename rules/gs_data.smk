# Guvenen and Smith: samples, imputed consumption, the estimation panel and their exhibits.


include: "gs_data_panels.smk"
include: "gs_model_outputs.smk"


# The summary that each exhibit is drawn from.
GS_DATA_TABLES = {
    "gs_table_s3": "ce_selection",
    "gs_table_s4": "psid_selection",
    "gs_table_s5": "demand",
    "gs2008_table_1": "demand",
    "gs_table_imputation": "split_halves",
}
GS_DATA_FIGURES = {
    "gs_figure_s1": "consumption_profiles",
    "gs_figure_s2": "split_halves",
    "gs_figure_s3": "consumption_profiles",
    "gs2008_figure_4": "consumption_profiles",
    "gs2008_figure_5": "consumption_profiles",
    "gs2008_figure_6": "consumption_profiles",
    "gs2008_figure_7": "split_halves",
    "gs2008_figure_8": "split_halves",
}


rule select_gs_psid:
    """Apply the eight criteria to the PSID."""
    input:
        heads=HEADS,
        people=PEOPLE,
        code=library("gs_data/select_psid.py"),
    output:
        sample=work("gs/psid.parquet"),
        summary=work("gs/psid_selection.json"),
    log:
        log_of("gs/select_gs_psid"),
    benchmark:
        timing_of("gs/select_gs_psid")
    resources:
        mem_mb=memory(1000),
    params:
        settings=GS_DATA["psid"],
    script:
        "../scripts/gs_data/select_psid.py"


rule select_gs_ce:
    """Select and pool the CE surveys."""
    input:
        ce=CE,
        code=library("gs_data/select_ce.py"),
    output:
        sample=work("gs/ce.parquet"),
        summary=work("gs/ce_selection.json"),
    log:
        log_of("gs/select_gs_ce"),
    benchmark:
        timing_of("gs/select_gs_ce")
    resources:
        mem_mb=memory(400),
    params:
        settings=GS_DATA["ce"],
    script:
        "../scripts/gs_data/select_ce.py"


rule estimate_gs_demand:
    """Estimate the demand for food by instrumental variables."""
    input:
        ce=work("gs/ce.parquet"),
        code=library("gs_data/estimate_demand.py"),
    output:
        work("gs/demand.json"),
    log:
        log_of("gs/estimate_gs_demand"),
    benchmark:
        timing_of("gs/estimate_gs_demand")
    resources:
        mem_mb=memory(400),
    params:
        settings=GS_DATA["demand"],
    script:
        "../scripts/gs_data/estimate_demand.py"


rule build_gs_panel:
    """Impute consumption, take first-stage residuals and measure wealth over income."""
    input:
        psid=work("gs/psid.parquet"),
        ce=work("gs/ce.parquet"),
        selection=work("gs/psid_selection.json"),
        code=library("gs_data/build_panel.py"),
    output:
        panel=GS_PANEL,
        facts=GS_FACTS,
    log:
        log_of("gs/build_gs_panel"),
    benchmark:
        timing_of("gs/build_gs_panel")
    resources:
        mem_mb=memory(500),
    params:
        settings=gs_panel_settings(GS_DATA),
        seed=SEED,
    script:
        "../scripts/gs_data/build_panel.py"


use rule select_gs_psid as select_gs_psid_reading with:
    output:
        **gs_selection("psid", "{key}"),
    log:
        log_of("gs/select_gs_psid_reading.{key}"),
    benchmark:
        timing_of("gs/select_gs_psid_reading.{key}")
    params:
        settings=lambda wildcards: gs_reading(wildcards.key),


use rule select_gs_ce as select_gs_ce_reading with:
    output:
        **gs_selection("ce", "{key}"),
    log:
        log_of("gs/select_gs_ce_reading.{key}"),
    benchmark:
        timing_of("gs/select_gs_ce_reading.{key}")
    params:
        settings=lambda wildcards: gs_reading(wildcards.key),


use rule build_gs_panel as build_gs_panel_reading with:
    input:
        unpack(lambda wildcards: gs_selections(gs_reading(wildcards.key))),
        code=library("gs_data/build_panel.py"),
    output:
        **gs_panel("{key}"),
    log:
        log_of("gs/build_gs_panel_reading.{key}"),
    benchmark:
        timing_of("gs/build_gs_panel_reading.{key}")
    params:
        settings=lambda wildcards: gs_panel_settings(gs_reading(wildcards.key)),
        seed=SEED,


rule compare_gs_surveys:
    """Set imputed consumption beside the CE's, by age and by year."""
    input:
        psid=work("gs/psid.parquet"),
        ce=work("gs/ce.parquet"),
        selection=work("gs/psid_selection.json"),
        code=library("gs_data/compare_surveys.py"),
    output:
        work("gs/consumption_profiles.json"),
    log:
        log_of("gs/compare_gs_surveys"),
    benchmark:
        timing_of("gs/compare_gs_surveys")
    resources:
        mem_mb=memory(500),
    params:
        settings=gs_panel_settings(GS_DATA)["demand"],
    script:
        "../scripts/gs_data/compare_surveys.py"


rule validate_gs_imputation:
    """Impute one half of the CE from the other, many times."""
    input:
        ce=work("gs/ce.parquet"),
        code=library("gs_data/validate_imputation.py"),
    output:
        work("gs/split_halves.json"),
    log:
        log_of("gs/validate_gs_imputation"),
    benchmark:
        timing_of("gs/validate_gs_imputation")
    resources:
        mem_mb=memory(400),
    params:
        demand=GS_DATA["demand"],
        counts=GS_DATA["validation"],
        seed=SEED,
        checkpoints=checkpoints_of("gs/split_halves"),
    script:
        "../scripts/gs_data/validate_imputation.py"


rule tabulate_gs_data:
    """Write a table of the samples or the imputation."""
    input:
        summary=lambda wildcards: work(f"gs/{GS_DATA_TABLES[wildcards.name]}.json"),
        code=library("gs_data/tabulate.py"),
    output:
        table("{name}"),
    log:
        log_of("gs/tabulate_gs_data.{name}"),
    benchmark:
        timing_of("gs/tabulate_gs_data.{name}")
    wildcard_constraints:
        name="|".join(GS_DATA_TABLES),
    resources:
        mem_mb=memory(300),
    params:
        exhibit=lambda wildcards: exhibit(wildcards.name),
    script:
        "../scripts/gs_data/tabulate.py"


rule plot_gs_data:
    """Draw a figure of the imputation."""
    input:
        summary=lambda wildcards: work(f"gs/{GS_DATA_FIGURES[wildcards.name]}.json"),
        code=library("gs_data/plot.py"),
    output:
        figure("{name}"),
    log:
        log_of("gs/plot_gs_data.{name}"),
    benchmark:
        timing_of("gs/plot_gs_data.{name}")
    wildcard_constraints:
        name="|".join(GS_DATA_FIGURES),
    resources:
        mem_mb=memory(400),
    params:
        exhibit=lambda wildcards: exhibit(wildcards.name),
    script:
        "../scripts/gs_data/plot.py"


rule plot_gs_linear_quadratic:
    """Draw one of the draft's sketches from the linear-quadratic model."""
    input:
        code=library("gs_data/plot_linear_quadratic.py"),
    output:
        figure("{name}"),
    log:
        log_of("gs/plot_gs_linear_quadratic.{name}"),
    benchmark:
        timing_of("gs/plot_gs_linear_quadratic.{name}")
    wildcard_constraints:
        name="gs2008_figure_[123]",
    resources:
        mem_mb=memory(400),
    params:
        exhibit=lambda wildcards: exhibit(wildcards.name),
    script:
        "../scripts/gs_data/plot_linear_quadratic.py"
