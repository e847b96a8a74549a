"""From the tidy surveys to the two samples and their description."""


rule select_bpp_samples:
    """Select the PSID and CE samples of Appendix A."""
    input:
        people=PEOPLE,
        heads=HEADS,
        units=CE_UNITS,
    output:
        **BPP_SAMPLES,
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
