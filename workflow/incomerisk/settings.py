"""Checking the configuration against its schemas, and merging overrides into it."""

import difflib
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from incomerisk.errors import InputError
from incomerisk.released import translated
from incomerisk.tabular.encodings import decode

Settings = dict[str, Any]
PATHS = ("data", "results", "panel")
_WORDS = {"true": True, "false": False, "null": None, "none": None, "~": None}
_KINDS = {"boolean": bool, "null": type(None)}


def read_yaml(path: str | Path, as_written: bool = False) -> Any:
    """A file in any encoding. `as_written` leaves every value as text."""
    loader = yaml.BaseLoader if as_written else getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    try:
        return yaml.load(decode(Path(path).read_bytes()), loader)
    except yaml.YAMLError as error:
        raise InputError(f"{path}: not valid YAML: {' '.join(str(error).split())}") from error


def read_schema(folder: Path) -> Settings:
    """`config.schema.yaml`, with each other `KEY.schema.yaml` as the schema of that top key."""
    parts = {path.name.split(".")[0]: read_yaml(path) for path in folder.glob("*.schema.yaml")}
    schema = parts.pop("config")
    schema["properties"] |= {key: _inlined(part, part) for key, part in parts.items()}
    return schema


def _inlined(node: Any, root: Settings) -> Any:
    """Replace each `$ref: "#/..."` by what it points to."""
    if isinstance(node, list):
        return [_inlined(item, root) for item in node]
    if not isinstance(node, dict):
        return node
    inlined = {key: _inlined(value, root) for key, value in node.items() if key != "$ref"}
    if "$ref" not in node:
        return inlined
    target = root
    for step in node["$ref"].split("/")[1:]:
        target = target[step]
    return _inlined(target, root) | inlined


def _typed(value: Any, schema: Any) -> Any:
    """Read text as the kind that the schema asks for: YAML's `1e-6` and `--config` give text."""
    if not isinstance(schema, dict):
        return value
    if isinstance(value, dict):
        known, other = schema.get("properties", {}), schema.get("additionalProperties")
        return {key: _typed(item, known.get(key, other)) for key, item in value.items()}
    if isinstance(value, list):
        return [_typed(item, schema.get("items")) for item in value]
    kinds = schema.get("type", [])
    kinds = [kinds] if isinstance(kinds, str) else kinds
    if type(value) is int and "string" in kinds and not {"integer", "number"} & set(kinds):
        return str(value)
    if isinstance(value, float) and value - value != 0:
        return str(value)  # NaN and infinity are refused as not being numbers
    return _parsed(value, kinds) if isinstance(value, str) and "string" not in kinds else value


def _parsed(text: str, kinds: Sequence[str]) -> Any:
    if text.lower() in _WORDS:
        word = _WORDS[text.lower()]
        return word if any(type(word) is _KINDS.get(kind) for kind in kinds) else text
    for kind, parse in (("integer", int), ("number", float)):
        if kind in kinds:
            try:
                number = parse(text)
            except ValueError:
                continue
            return number if number - number == 0 else text
    return text


def _holds(settings: Any, keys: Sequence[Any]) -> bool:
    if not keys or isinstance(settings, list):
        return True
    return (
        isinstance(settings, dict) and keys[0] in settings and _holds(settings[keys[0]], keys[1:])
    )


def validated(config: Settings, schema: Settings, origins: Iterable[tuple[str, Any]]) -> Settings:
    """`config` with its values typed. `origins` are (name, settings), the strongest first."""
    config = _typed(config, schema)
    error = next(jsonschema.Draft202012Validator(schema).iter_errors(config), None)
    if error is None:
        return config
    keys, cause = list(error.absolute_path), error.message
    if error.validator == "additionalProperties":
        known = list(error.schema.get("properties", {}))  # type: ignore[union-attr]
        keys.append(next(key for key in error.instance if key not in known))  # type: ignore[union-attr]
        close = difflib.get_close_matches(str(keys[-1]), known, n=1)
        cause = "unknown key; " + (f"did you mean {close[0]}?" if close else f"known: {known}")
    origin = next((name for name, settings in origins if _holds(settings, keys)), "config")
    raise InputError(f"{origin}: {'.'.join(map(str, keys))}: {cause}")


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


def columns_of(study: Mapping[str, Any], table: str) -> dict[str, Settings]:
    """The columns under `tables.TABLE`, each a `label` and its changes. Null removes one."""
    columns = study["tables"][table]
    return {name: {"label": name} | own for name, own in columns.items() if own is not None}


def overridden(base: Mapping[str, Any], *overrides: Mapping[str, Any]) -> Settings:
    """`base` with each override merged in, mapping by mapping. Nothing is changed in place."""
    merged = dict(base)
    for override in overrides:
        for key, value in override.items():
            both = isinstance(value, Mapping) and isinstance(merged.get(key), Mapping)
            merged[key] = overridden(merged[key], value) if both else value
    return merged
