"""Blundell, Pistaferri and Preston (2008): consumption inequality and partial insurance."""


include: "bpp_settings.smk"


rule select_bpp_samples:
    input:
        people=PEOPLE,
        heads=HEADS,
        units=CE_UNITS,
        code=library("bpp/select_samples.py"),
    output:
        **BPP_SAMPLES,
        selection=BPP_SELECTION,
    log:
        log_of("bpp/select_samples"),
    benchmark:
        timing_of("bpp/select_bpp_samples")
    resources:
        mem_mb=memory(1000),
    params:
        settings=BPP_SAMPLE_SETTINGS,
    script:
        "../scripts/bpp/select_samples.py"


rule describe_bpp_samples:
    input:
        **BPP_SAMPLES,
        code=library("bpp/describe_samples.py"),
    output:
        work("bpp/description.json"),
    log:
        log_of("bpp/describe_samples"),
    benchmark:
        timing_of("bpp/describe_bpp_samples")
    resources:
        mem_mb=memory(500),
    params:
        specification=BPP["benchmark"],
    script:
        "../scripts/bpp/describe_samples.py"


rule measure_bpp_moments:
    input:
        **BPP_SAMPLES,
        code=library("bpp/measure_moments.py"),
    output:
        work("bpp/moments.json"),
    log:
        log_of("bpp/measure_moments"),
    benchmark:
        timing_of("bpp/measure_bpp_moments")
    resources:
        mem_mb=memory(600),
    params:
        specification=BPP["benchmark"],
    script:
        "../scripts/bpp/measure_moments.py"


rule estimate_bpp:
    input:
        **BPP_SAMPLES,
        code=library("bpp/estimate_columns.py"),
    output:
        work("bpp/estimates/{name}.json"),
    log:
        log_of("bpp/estimate.{name}"),
    benchmark:
        timing_of("bpp/estimate_bpp.{name}")
    resources:
        mem_mb=memory(700),
    params:
        columns=bpp_columns,
        seed=SEED,
    script:
        "../scripts/bpp/estimate_columns.py"


rule bootstrap_bpp:
    input:
        **BPP_SAMPLES,
        code=library("bpp/draw_bootstrap.py"),
    output:
        work("bpp/bootstrap/{first}.json"),
    log:
        log_of("bpp/bootstrap.{first}"),
    benchmark:
        timing_of("bpp/bootstrap_bpp.{first}")
    resources:
        mem_mb=memory(600),
    params:
        specification=BPP["benchmark"],
        seed=SEED,
        replications=bpp_batch,
        checkpoints=checkpoints_of("bpp/bootstrap"),
    script:
        "../scripts/bpp/draw_bootstrap.py"


rule estimate_bpp_panel:
    input:
        panel=USER_PANEL,
        code=library("bpp/estimate_panel.py"),
    output:
        work("bpp/panel.json"),
    log:
        log_of("bpp/estimate_panel"),
    benchmark:
        timing_of("bpp/estimate_bpp_panel")
    resources:
        mem_mb=memory(2000),
    params:
        settings=BPP["panel"],
        source=config["panel"],
        seed=SEED,
    script:
        "../scripts/bpp/estimate_panel.py"


rule time_bpp:
    input:
        code=library("bpp/time_fit.py"),
    output:
        work("benchmark/bpp.json"),
    log:
        log_of("bpp/time_fit"),
    benchmark:
        timing_of("bpp/time_bpp")
    resources:
        mem_mb=memory(400),
    params:
        seed=SEED,
    script:
        "../scripts/bpp/time_fit.py"


include: "bpp_exhibits.smk"
