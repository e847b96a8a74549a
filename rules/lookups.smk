"""What the rules of the panel, the exhibits and the report look up while jobs are planned."""

from incomerisk import reads
from incomerisk.sources import module_file


def panel_file(wildcards):
    """The file that `panel` names. It is asked for only if a target needs it."""
    with one_line_errors():
        if config["panel"] is None:
            raise InputError("panel is not set: add `--config panel=FILE` for this target")
        path = Path(config["panel"]).expanduser()
        if not path.is_file():
            raise InputError(f"panel: {path.absolute()}: no such file")
    return str(path)


def results_read(wildcards):
    entry = EXHIBITS[wildcards.name]
    with one_line_errors():
        return reads.chosen(wildcards.name, entry, OFFERED.get(entry["study"], {}))


def exhibit_params(script):
    """The exhibit's own module counts as code, since the script imports it by name."""
    return {
        "code": lambda w: code_digest(
            ROOT / "scripts" / script, module_file(EXHIBITS[w.name]["module"])
        ),
        "entry": lambda wildcards: EXHIBITS[wildcards.name],
        "exhibit": lambda wildcards: exhibit(wildcards.name),
        "results": results_read,
    }


def minutes(count):
    """A short job's time on a cluster, which grows with each retry."""
    return lambda wildcards, attempt: count * attempt


def shown(name, path):
    """A file of an exhibit, marked for `snakemake --report`."""
    entry = EXHIBITS[name]
    return report(path, category=entry["study"], labels={"exhibit": name, "title": entry["title"]})


def raw_surveys(wildcards):
    return list(RAW_FILES.values()) if SYNTHETIC else sum(RAW_FILES.values(), [])
