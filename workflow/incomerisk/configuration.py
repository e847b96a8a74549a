"""The settings of one run, from its files and its command line. No job imports this."""

import re
from collections.abc import Sequence
from pathlib import Path

from incomerisk.errors import InputError
from incomerisk.released import translated
from incomerisk.settings import Settings, overridden, read_yaml, validated

PATHS = ("data", "results", "panel")


def _read_settings(path: str | Path) -> Settings:
    content = read_yaml(path) or {}
    if not isinstance(content, dict):
        raise InputError(f"{path}: expected lines of the form `key: value`")
    return translated(content)


def checked(
    config: Settings,
    command_line: Settings,
    schema: Settings,
    *,
    defaults: Sequence[Path],
    local: Sequence[Path],
    given: Sequence[Path],
) -> Settings:
    """The settings of a run. Weakest first: the `defaults`, Snakemake's `config`, the `local`
    files, and the `command_line`, which holds the `given` files too."""
    strongest = translated(command_line)
    of_files = overridden({}, *map(_read_settings, given))
    if (typed_in := _beyond(strongest, of_files)).get("data", "unset") is None:
        raise InputError("--config: data: empty; name a folder, or leave the key out")
    files = {path: _read_settings(path) for path in [*defaults, *local, *given]}
    below, above = ([files[path] for path in paths] for paths in (defaults, local))
    merged = overridden(*below, translated(config), *above, strongest)
    origins = [(str(path), content) for path, content in reversed(files.items())]
    return validated(merged, schema, [("--config", typed_in), *origins])


def refuse_misread_paths(config: Settings, files: Sequence[Path], arguments: Sequence[str]) -> None:
    """YAML and `--config` both take a folder `2024_10` or `010` for a number, and respell it."""
    for key in (key for key in PATHS if re.fullmatch(r"-?\d+", str(config[key]))):
        written = [(read_yaml(path, as_written=True) or {}).get(key) for path in files]
        written += [text.partition("=")[2] for text in arguments if text.startswith(f"{key}=")]
        if (last := [config[key], *filter(None, written)][-1]).strip("'\"") != config[key]:
            raise InputError(f"{key}: {last} was read as the number {config[key]}; write ./{last}")


def _beyond(settings: Settings, base: Settings) -> Settings:
    """What `settings` change in `base`."""
    return {
        key: _beyond(value, base[key])
        if isinstance(value, dict) and isinstance(base.get(key), dict)
        else value
        for key, value in settings.items()
        if key not in base or base[key] != value
    }


def without_paths(config: Settings) -> Settings:
    """The settings with only the last name of each path, which is all that a record needs."""
    paths = {key: config[key] for key in PATHS}
    return config | {key: path and Path(path).resolve().name for key, path in paths.items()}
