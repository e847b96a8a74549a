"""From the tidy surveys to the two samples and their description."""


rule select_bpp_samples:
    """Select the PSID and CE samples of Appendix A."""
    input:
        people=PEOPLE,
        heads=HEADS,
        units=CE_SOURCES_UNITS,
    output:
        psid=BPP_SAMPLES["psid"],
        ce=work("bpp/ce_selected.parquet"),
        selection=work("bpp/selection.json"),
    log:
        log_of("bpp/select_bpp_samples"),
    resources:
        mem_mb=memory(1000),
    params:
        code=code_of("bpp/select_samples.py"),
        settings=BPP["selection"] | BPP_CUTS,
    script:
        "../../scripts/bpp/select_samples.py"


rule build_bpp_ce:
    """Hand the CE sample on to estimation, once it is known to impute plausible consumption."""
    input:
        psid=BPP_SAMPLES["psid"],
        ce=work("bpp/ce_selected.parquet"),
    output:
        BPP_SAMPLES["ce"],
    log:
        log_of("bpp/build_bpp_ce"),
    resources:
        mem_mb=memory(500),
    params:
        code=code_of("bpp/build_ce.py"),
        specification={key: BPP["benchmark"][key] for key in [*BPP_CUTS, "consumption"]},
    script:
        "../../scripts/bpp/build_ce.py"


rule summarise_bpp_samples:
    """Compare the two surveys and estimate the demand for food."""
    input:
        **BPP_SAMPLES,
    output:
        work("bpp/description.json"),
    log:
        log_of("bpp/summarise_bpp_samples"),
    resources:
        mem_mb=memory(500),
    params:
        code=code_of("bpp/summarise_samples.py"),
        specification=BPP["benchmark"],
    script:
        "../../scripts/bpp/summarise_samples.py"
