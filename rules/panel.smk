"""A user's own panel, read once for the targets panel_gs, panel_bpp and panel_abe."""

USER_PANEL = work("panel/panel.parquet")
PANEL_ACCOUNT = work("panel/account.json")
PANEL_LAYOUT = ("panel_columns", "panel_controls", "panel_missing")


def panel_file(wildcards):
    """The file that `panel` names. It is asked for only if a target needs it."""
    with one_line_errors():
        if config["panel"] is None:
            raise InputError("panel is not set: add `--config panel=FILE` for this target")
        path = Path(config["panel"]).expanduser()
        if not path.is_file():
            raise InputError(f"panel: {path.absolute()}: no such file")
    return str(path)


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
