"""From raw PSID and CE files to every table and figure of four studies of labor income risk."""

from snakemake.utils import min_version

min_version("9.0")


include: "rules/settings.smk"
include: "rules/common.smk"
include: "rules/lookups.smk"
include: "rules/surveys.smk"
include: "rules/panel.smk"


for study in STUDIES:

    include: f"rules/{study}.smk"


include: "rules/exhibits.smk"
include: "rules/report.smk"
include: "rules/targets.smk"
include: "rules/internals.smk"


rule all:
    """Every exhibit of the studies, the scorecard, the manifest and the report."""
    default_target: True
    input:
        [files(name) for name in DEFAULT_EXHIBITS],
        REPORT,
