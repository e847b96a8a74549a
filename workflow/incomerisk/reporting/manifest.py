"""What went into a run and what it cost: checksums, settings, versions, time and memory."""

import hashlib
import platform
from collections.abc import Iterable, Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

from incomerisk.reporting.costs import JobCost, by_rule, longest_chain
from incomerisk.version import VERSION

FORMAT_VERSION = 1


def _checksum(path: Path) -> dict[str, Any]:
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256")
    return {"bytes": path.stat().st_size, "sha256": digest.hexdigest()}


def checksums(paths: Iterable[str | Path], base: str | Path) -> dict[str, dict[str, Any]]:
    """The size and SHA-256 of each file in or under `paths`, by its name relative to `base`."""
    found = {file for path in map(Path, paths) for file in (path, *path.rglob("*"))}
    return {
        (file.relative_to(base) if file.is_relative_to(base) else file).as_posix(): _checksum(file)
        for file in sorted(found)
        if file.is_file() and "__pycache__" not in file.parts
    }


def versions() -> dict[str, Any]:
    """This package, Python, the system, and every installed package."""
    installed = {package.name: package.version for package in metadata.distributions()}
    return {
        "incomerisk": VERSION,
        "python": platform.python_version(),
        "system": platform.platform(),
        "packages": {
            name: installed[name] for name in sorted(filter(None, installed), key=str.lower)
        },
    }


def manifest(
    config: Mapping[str, Any],
    checked: Mapping[str, Mapping[str, Any]],
    costs: Mapping[str, JobCost],
) -> dict[str, Any]:
    """The record of a run. `checked` holds the checksums of `inputs`, `code` and `outputs`."""
    return {
        "format_version": FORMAT_VERSION,
        "seed": config["seed"],
        "scale": config["scale"],
        "synthetic": config["data"] is None,
        "versions": versions(),
        "rules": by_rule(costs),
        "longest_chain": longest_chain(costs),
        "config": config,
        **checked,
    }
