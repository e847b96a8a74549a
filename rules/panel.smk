"""A user's own panel, read once for the targets panel_gs, panel_bpp and panel_abe."""

USER_PANEL = work("panel/panel.parquet")
PANEL_ACCOUNT = work("panel/account.json")
PANEL_LAYOUT = ("panel_columns", "panel_controls", "panel_missing")


rule read_panel:
    """Read and check the user's panel."""
    input:
        panel=panel_file,
    output:
        panel=USER_PANEL,
        account=PANEL_ACCOUNT,
    log:
        log_of("panel/read_panel"),
    resources:
        mem_mb=memory(2000),
    params:
        code=code_of("panel/read_panel.py"),
        layout={key: config[key] for key in PANEL_LAYOUT},
    script:
        "../scripts/panel/read_panel.py"
