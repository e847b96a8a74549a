"""Raw PSID and CE files, the user's or synthetic ones, to the tidy tables that all studies read."""

from incomerisk.surveys.sources import survey_files, survey_folder

HEADS = work("surveys/psid_heads.parquet")
PEOPLE = work("surveys/psid_people.parquet")
CE = work("surveys/ce.parquet")
CE_UNITS = work("surveys/ce_units.parquet")
# Those two hold each household once. These hold every source, for a study to choose among.
CE_SOURCES = work("surveys/ce_sources.parquet")
CE_SOURCES_UNITS = work("surveys/ce_sources_units.parquet")
LIVES = work("synthetic/lives.parquet")

if SYNTHETIC:
    RAW_FOLDERS = {name: work(f"synthetic/surveys/{name}") for name in ("psid", "ce")}
    RAW_FILES = RAW_FOLDERS
else:
    with one_line_errors():
        DATA = Path(config["data"]).expanduser()
        RAW_FILES = survey_files(DATA)
        RAW_FOLDERS = {name: str(survey_folder(DATA, name).resolve()) for name in RAW_FILES}


rule read_psid:
    """Read the PSID's files into a table of heads and one of people."""
    input:
        raw=lambda wildcards: RAW_FILES["psid"],
    output:
        heads=HEADS,
        people=PEOPLE,
    log:
        log_of("surveys/read_psid"),
    resources:
        mem_mb=memory(1800),
    params:
        code=code_of("surveys/read_psid.py"),
        folder=lambda wildcards: RAW_FOLDERS["psid"],
    script:
        "../scripts/surveys/read_psid.py"


rule read_ce:
    """Read the CE's files into annual records."""
    input:
        raw=lambda wildcards: RAW_FILES["ce"],
    output:
        whole_years=CE,
        units=CE_UNITS,
        sources=CE_SOURCES,
        sources_units=CE_SOURCES_UNITS,
    log:
        log_of("surveys/read_ce"),
    resources:
        mem_mb=memory(1000),
    params:
        code=code_of("surveys/read_ce.py"),
        folder=lambda wildcards: RAW_FOLDERS["ce"],
        choice=config["surveys"]["ce_source"],
    script:
        "../scripts/surveys/read_ce.py"


if SYNTHETIC:

    rule simulate_lives:
        """Simulate the lives behind the synthetic surveys."""
        output:
            LIVES,
        log:
            log_of("surveys/simulate_lives"),
        resources:
            mem_mb=memory(700),
        params:
            code=code_of("surveys/simulate_lives.py"),
            seed=SEED,
            lives=config["surveys"]["synthetic"]["lives"],
            trend=config["surveys"]["synthetic"]["trend"],
            parameters=config["surveys"]["synthetic"]["parameters"],
        script:
            "../scripts/surveys/simulate_lives.py"

    rule synthesise_psid:
        """Write those lives in the PSID's own formats."""
        input:
            lives=LIVES,
        output:
            directory(RAW_FOLDERS["psid"]),
        log:
            log_of("surveys/synthesise_psid"),
        resources:
            mem_mb=memory(1200),
        params:
            code=code_of("surveys/synthesise_psid.py"),
            seed=SEED,
        script:
            "../scripts/surveys/synthesise_psid.py"

    rule synthesise_ce:
        """Write those lives in the CE's own formats."""
        input:
            lives=LIVES,
        output:
            directory(RAW_FOLDERS["ce"]),
        log:
            log_of("surveys/synthesise_ce"),
        resources:
            mem_mb=memory(1200),
        params:
            code=code_of("surveys/synthesise_ce.py"),
            seed=SEED,
            per_year=config["surveys"]["synthetic"]["ce_households_per_year"],
        script:
            "../scripts/surveys/synthesise_ce.py"
