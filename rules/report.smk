"""The scorecard, the manifest, and the report that gathers every exhibit."""

from incomerisk.configuration import without_paths
from incomerisk.reporting import stored
from incomerisk.reporting.index import maker
from incomerisk.sources import digest, workflow_files

MANIFEST = str(RESULTS / "manifest.json")
REPORT_PAGES = [str(RESULTS / f"report.{kind}") for kind in ("html", "pdf")]
REPORT = [*table("scorecard"), MANIFEST, *REPORT_PAGES]

RECORDS = {name: files(name)[-1] for name in DEFAULT_EXHIBITS}
FIGURES = [name for name in DEFAULT_EXHIBITS if "_figure_" in name]
TABLES = [name for name in DEFAULT_EXHIBITS if name not in FIGURES]


report: "../workflow/report/workflow.rst"


rule write_scorecard:
    """Judge every published number."""
    input:
        records=[RECORDS[name] for name in TABLES],
    output:
        table("scorecard"),
    log:
        log_of("report/write_scorecard"),
    group:
        "report"
    resources:
        mem_mb=memory(400),
        runtime=minutes(4),
    params:
        code=code_of("report/write_scorecard.py"),
    script:
        "../scripts/report/write_scorecard.py"


rule write_manifest:
    """Record what went into this run and what it cost."""
    input:
        surveys=raw_surveys,
        exhibits=[files(name)[:-1] for name in [*DEFAULT_EXHIBITS, "scorecard"]],
    output:
        MANIFEST,
    log:
        log_of("report/write_manifest"),
    group:
        "report"
    resources:
        mem_mb=memory(400),
        runtime=minutes(4),
    params:
        code=lambda wildcards: digest(workflow_files()),  # it lists them all
        settings=lambda wildcards: without_paths(config),
    script:
        "../scripts/report/write_manifest.py"


rule write_report:
    """Gather every exhibit into one web page and one PDF."""
    input:
        records=list(RECORDS.values()),
        images=[shown(name, figure(name)[1]) for name in FIGURES],
        tables=[shown(name, table(name)[0]) for name in [*TABLES, "scorecard"]],
        manifest=MANIFEST,
        templates=[
            str(ROOT / "workflow/report" / f"report.{end}") for end in ("html", "css", "typ")
        ],
        reference=[str(stored.FOLDER)] if SYNTHETIC and stored.FOLDER.is_dir() else [],
    output:
        REPORT_PAGES,
    log:
        log_of("report/write_report"),
    group:
        "report"
    resources:
        mem_mb=memory(800),
        runtime=minutes(4),
    params:
        code=code_of("report/write_report.py"),
        bare=config["report"]["bare_figures"],
        makers=lambda wildcards: {name: maker(EXHIBITS[name]) for name in DEFAULT_EXHIBITS},
    script:
        "../scripts/report/write_report.py"


rule index_exhibits:
    """List each exhibit with its function and its files."""
    output:
        work("exhibit_index.md"),
    log:
        log_of("report/index_exhibits"),
    resources:
        mem_mb=memory(200),
    params:
        code=code_of("report/index_exhibits.py"),
        exhibits=lambda wildcards: EXHIBITS,
    script:
        "../scripts/report/index_exhibits.py"
