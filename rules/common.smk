"""Where files go, and what every rule declares."""

import csv

from incomerisk import catalogue
from incomerisk.settings import columns_of
from incomerisk.sources import code_digest, dependencies
from incomerisk.study import Given

RESULTS = Path(config["results"]).expanduser()
SCALE = config["scale"]
SEED = config["seed"]
SYNTHETIC = config["data"] is None

with one_line_errors():
    EXHIBITS = catalogue.read_catalogue(ROOT / "config" / "exhibits")
STUDY_TITLES = catalogue.STUDY_TITLES
STUDIES = {
    study: [n for n, e in EXHIBITS.items() if e["study"] == study and e["source"] != "panel"]
    for study in STUDY_TITLES
}
DEFAULT_EXHIBITS = [name for names in STUDIES.values() for name in names]
OFFERED = {}


def offer(study, **results):
    """Name the results that a study's exhibits may read. `incomerisk.reads` has their forms."""
    OFFERED.setdefault(study, {}).update(results)


def work(path):
    """An intermediate file."""
    return str(RESULTS / "work" / path)


def log_of(job):
    return str(RESULTS / "logs" / f"{job}.log")


def checkpoints_of(job):
    """A param with a job's checkpoint folder. It is no output: a failed job must not delete it."""
    return str(RESULTS / "checkpoints" / job)


def table(name):
    paths = [str(RESULTS / "tables" / f"{name}.{kind}") for kind in ("csv", "tex", "md")]
    return [*paths, work(f"exhibits/{name}.json")]


def figure(name):
    paths = [str(RESULTS / "figures" / f"{name}.{kind}") for kind in ("pdf", "png", "csv", "tex")]
    return [*paths, work(f"exhibits/{name}.json")]


def files(name):
    return figure(name) if "_figure_" in name else table(name)


def code_of(script):
    """The param `code`: it changes with the script and with all that the script imports."""
    return lambda wildcards: code_digest(ROOT / "scripts" / script)


def memory(megabytes):
    """A job's memory, which grows with each retry."""
    return lambda wildcards, attempt: megabytes * attempt


def scaled(section):
    """A section of the config with the counts of the chosen scale merged in."""
    settings = dict(config[section])
    return overridden(settings, settings.pop("scales", {}).get(SCALE, {}))


def exhibit(name):
    """What a table or figure states about itself, and the published values to set beside it."""
    entry = EXHIBITS[name]
    sources = {
        "surveys": "synthetic surveys" if SYNTHETIC else "PSID and CE survey files",
        "model": "the model alone",
        "panel": f"the panel in {Path(config['panel'] or '').name}",
    }
    printed = ROOT / "config" / "published" / f"{name}.csv"
    lines = printed.read_text(encoding="utf-8").splitlines() if printed.exists() else []
    return {
        "id": name,
        "title": entry["title"],
        "study": entry["study"],
        "source": sources[entry["source"]],
        "synthetic": SYNTHETIC and entry["source"] == "surveys",
        "scale": SCALE,
        "published": list(csv.DictReader(lines)),
    }


include: "released.smk"
