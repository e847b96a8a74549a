"""The `incomerisk` command: run the workflow from any folder, list exhibits, check survey files."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from incomerisk.catalogue import STUDIES, STUDY_TITLES, read_catalogue
from incomerisk.logs import one_line_errors
from incomerisk.sources import ROOT
from incomerisk.version import VERSION

EXAMPLES = """examples:
  incomerisk run --cores 2 --config scale=quick -- gs_table_1
  incomerisk run --profile slurm --config data=surveys
  incomerisk check surveys
"""


def _profile(name: str) -> str:
    """`slurm` or `workflow/profiles/slurm` is the packaged profile, unless that path exists."""
    packaged = ROOT / "workflow" / "profiles" / name.removeprefix("workflow/profiles/")
    return str(packaged) if packaged.is_dir() and not Path(name).exists() else name


def snakemake_command(arguments: Sequence[str]) -> list[str]:
    """The command that runs this workflow with Snakemake's `arguments`."""
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(ROOT / "Snakefile")]
    for argument in arguments:
        if argument.startswith("--profile="):
            command += ["--profile", _profile(argument.removeprefix("--profile="))]
        else:
            command.append(_profile(argument) if command[-1] == "--profile" else argument)
    return command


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
    check = commands.add_parser("check", help="say which survey files are there and which are not")
    check.add_argument("folder", type=Path, help="the folder with psid/ and ce/")
    return parser


def main(arguments: Sequence[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments and arguments[0] == "run":
        os.execv(sys.executable, snakemake_command(arguments[1:]))
    options = _parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # titles hold Greek, and some terminals do not
    with one_line_errors():
        if options.command == "list":
            print(exhibit_list())
        else:
            from incomerisk.surveys.inventory import describe  # slow to import

            print(describe(options.folder.expanduser(), STUDIES))
