"""Kaplan: the samples and their moments."""


rule select_kaplan_psid:
    """Keep the years in which a man is his household's single worker."""
    input:
        heads=HEADS,
        people=PEOPLE,
    output:
        sample=work("kaplan/psid.parquet"),
        summary=work("kaplan/psid_sample.json"),
    log:
        log_of("kaplan/select_kaplan_psid"),
    resources:
        mem_mb=memory(900),
    params:
        code=code_of("kaplan/select_psid.py"),
        settings=KAPLAN["sample"],
    script:
        "../../scripts/kaplan/select_psid.py"


rule select_kaplan_ce:
    """Apply the same criteria to the CE."""
    input:
        ce=CE_SOURCES,
    output:
        sample=work("kaplan/ce.parquet"),
        summary=work("kaplan/ce_sample.json"),
    log:
        log_of("kaplan/select_kaplan_ce"),
    resources:
        mem_mb=memory(400),
    params:
        code=code_of("kaplan/select_ce.py"),
        settings=KAPLAN["sample"],
    script:
        "../../scripts/kaplan/select_ce.py"


rule measure_kaplan_profiles:
    """Second moments by experience, with their bootstrap."""
    input:
        sample=work("kaplan/{survey}.parquet"),
    output:
        work("kaplan/{survey}_profiles.json"),
    log:
        log_of("kaplan/measure_kaplan_profiles.{survey}"),
    resources:
        mem_mb=memory(800),
    params:
        code=code_of("kaplan/measure_profiles.py"),
        settings=KAPLAN["moments"] | KAPLAN_FIRST_STAGE,
        replications=KAPLAN["bootstrap"],
        seed=SEED,
        checkpoints=checkpoints_of("kaplan/profiles"),
    script:
        "../../scripts/kaplan/measure_profiles.py"
