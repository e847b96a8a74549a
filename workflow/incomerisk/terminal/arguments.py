"""From the arguments of `incomerisk run` to Snakemake's, with the usual slips put right."""

import sys
from collections.abc import Sequence
from pathlib import Path

from incomerisk.errors import InputError
from incomerisk.files import write_text
from incomerisk.settings import read_yaml
from incomerisk.sources import ROOT, digest
from incomerisk.tabular.encodings import decode

SETTINGS, FILES = ("--config", "-C"), ("--configfile", "--configfiles")


def _profile(name: str) -> str:
    """`slurm` or `workflow/profiles/slurm` is the packaged profile, unless that path exists."""
    packaged = ROOT / "workflow" / "profiles" / name.removeprefix("workflow/profiles/")
    return str(packaged) if packaged.is_dir() and not Path(name).exists() else name


def _configfile(name: str) -> str:
    """Snakemake reads plain UTF-8 alone, so a file in another encoding goes to it as a copy."""
    path = Path(name)
    if not path.is_file():
        raise InputError(f"--configfile: {name}: no such file. If it is a target, put -- before it")
    if not isinstance(read_yaml(path) or {}, dict):
        raise InputError(f"{name}: expected lines of the form `key: value`")
    if (text := decode(path.read_bytes())).encode() == path.read_bytes():
        return name
    write_text(text, copy := Path(".snakemake", "settings", digest([path]), path.name))
    return str(copy)


def _checked(option: str, value: str) -> str:
    if option in SETTINGS and "=" not in value:
        raise InputError(f"--config: {value} is not KEY=VALUE. If it is a target, put -- before it")
    if option in FILES:
        return _configfile(value)
    return _profile(value) if option == "--profile" else value


def snakemake_command(arguments: Sequence[str]) -> list[str]:
    """The command that runs this workflow with Snakemake's `arguments`."""
    command, option = (
        [sys.executable, "-m", "snakemake", "--snakefile", str(ROOT / "Snakefile")],
        "",
    )
    for argument in arguments:
        if option == "--":
            command.append(argument)
        elif argument.startswith(tuple(f"{name}=" for name in ("--profile", *FILES))):
            name, value = argument.split("=", 1)
            command += [name, _checked(name, value)]
            option = name if name in FILES else ""
        elif argument.startswith("-"):
            command.append(option := argument)
        else:
            command.append(_checked(option, argument))
            option = "" if option == "--profile" else option
    return command
