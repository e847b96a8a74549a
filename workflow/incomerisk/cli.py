"""The `incomerisk` command: run the workflow from any folder, and check its inputs and results."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from incomerisk.catalogue import STUDIES, STUDY_TITLES, read_catalogue
from incomerisk.errors import InputError
from incomerisk.logs import one_line_errors
from incomerisk.reporting.stored import FOLDER
from incomerisk.settings import Settings, read_schema, read_yaml, validated
from incomerisk.sources import ROOT
from incomerisk.terminal.arguments import snakemake_command
from incomerisk.terminal.run import run
from incomerisk.version import VERSION

EXAMPLES = """examples:
  incomerisk run --cores 2 --config scale=quick -- gs_table_1
  incomerisk run --profile slurm --config data=surveys
  incomerisk check surveys
  incomerisk verify results
"""
RUN_HELP = """usage: incomerisk run --cores N [OPTIONS] [-- TARGET ...]

Build the targets, by default every exhibit and the report. A target is a study
(gs, bpp, abe, kaplan, summary) or an exhibit: see `incomerisk list`.

  --cores N               jobs at once, or `all`
  --config KEY=VALUE ...  data=FOLDER    the real surveys; otherwise synthetic ones
                          scale=quick    fewer replications, starts and draws
                          panel=FILE     your own, for panel_gs, panel_bpp, panel_abe
                          results=FOLDER, seed=N
  --configfile FILE       settings from a YAML file
  --profile NAME          slurm, pbs, sge, lsf, workstation, or a folder
  --dry-run               show what would run, and why
  --keep-going            after a failure, go on with what does not depend on it
  --plain                 show all that Snakemake prints, not the progress alone

Any other option is Snakemake's: see `snakemake --help`."""


def exhibit_list() -> str:
    """Each exhibit with its title, by study."""
    catalogue = read_catalogue(ROOT / "config" / "exhibits")
    headings = {study: f"{study}: {title}" for study, title in STUDY_TITLES.items()}
    sections: dict[str, list[str]] = {heading: [] for heading in headings.values()}
    width = max(map(len, catalogue))
    for name, entry in catalogue.items():
        lines = sections.setdefault(headings.get(entry["study"], "Across studies"), [])
        lines.append(f"  {name:{width}}  {entry['title']}")
    return "\n\n".join("\n".join([heading, *lines]) for heading, lines in sections.items())


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="incomerisk",
        description="Four studies of labor income risk, from raw survey files to every exhibit.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"incomerisk {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("run", help="run the workflow in this folder, with Snakemake's arguments")
    commands.add_parser("list", help="show each exhibit with its title")
    check = commands.add_parser("check", help="describe a folder of surveys, or a panel")
    check.add_argument("path", type=Path, help="the folder with psid/ and ce/, or a panel's file")
    check.add_argument("--configfile", type=Path, help="a panel's columns, controls and codes")
    verify = commands.add_parser("verify", help="compare a run's tables with the reference")
    store = commands.add_parser("store", help="keep a full run as the reference; rewrite the docs")
    for command in (verify, store):
        command.add_argument("results", type=Path, help="the run's results folder")
    verify.add_argument("--reference", type=Path, default=FOLDER, help="another stored reference")
    return parser


def _run(arguments: Sequence[str]) -> int:
    if {"-h", "--help"} & set(arguments):
        print(RUN_HELP)
        return 0
    plain = {"--plain", "--verbose", "--quiet", "-q", "--debug", "--logger"} & set(arguments)
    return run(snakemake_command([a for a in arguments if a != "--plain"]), plain=bool(plain))


def panel_settings(configfile: Path) -> Settings:
    if not configfile.is_file() or not isinstance(given := read_yaml(configfile), dict):
        raise InputError(f"--configfile: {configfile}: not a file of `key: value` lines")
    own = {key: value for key, value in given.items() if str(key).startswith("panel")}
    schema: Settings = read_schema(ROOT / "workflow" / "schemas") | {"required": []}
    return validated(own, schema, [(str(configfile), own)])


def _check(path: Path, configfile: Path | None) -> str:
    if path.is_file():
        from incomerisk.describe import describe_panel  # these imports are slow

        return describe_panel(path, panel_settings(configfile) if configfile else {})
    from incomerisk.surveys.inventory import describe

    return describe(path, STUDIES)


def _verify(results: Path, reference: Path) -> None:
    from incomerisk.reference.verify import verify

    lines, agree = verify(results, reference)
    print(*lines, sep="\n")
    if not agree:
        sys.exit(1)


def _store(results: Path) -> None:
    from incomerisk.reference.pages import rewrite_pages
    from incomerisk.reference.store import store

    store(results, FOLDER)
    print(f"Stored {FOLDER}", *(f"Rewrote {page}" for page in rewrite_pages(ROOT)), sep="\n")


def main(arguments: Sequence[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # titles hold Greek, and some terminals do not
    with one_line_errors():
        if arguments and arguments[0] == "run":
            sys.exit(_run(arguments[1:]))
        options = _parser().parse_args(arguments)
        if options.command == "list":
            print(exhibit_list())
        elif options.command == "check":
            print(_check(options.path.expanduser(), options.configfile))
        elif options.command == "verify":
            _verify(options.results.expanduser(), options.reference)
        else:
            _store(options.results.expanduser())
