"""Checking the configuration against its schemas, and merging overrides into it."""

import difflib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from incomerisk.errors import InputError
from incomerisk.tabular.encodings import decode

Settings = dict[str, Any]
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
