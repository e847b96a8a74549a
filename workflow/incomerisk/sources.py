"""Which library files a Python file depends on: what to rerun or recompile after an edit."""

import hashlib
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from incomerisk import moved_modules

PACKAGE = Path(__file__).resolve().parent
# A wheel carries the workflow inside the package; in a checkout it surrounds the package.
ROOT = PACKAGE / "_workflow" if (PACKAGE / "_workflow").is_dir() else PACKAGE.parents[1]
_IMPORT = re.compile(
    r"^[ \t]*(?:from incomerisk([\w.]*) import (\([^)]*\)|.*)|import incomerisk([\w.]+))", re.M
)


@cache
def _imported_by(source: Path) -> frozenset[Path]:
    candidates = set()
    for module, names, plain in _IMPORT.findall(source.read_text(encoding="utf-8")):
        stem = PACKAGE.joinpath(*(module or plain).split("."))
        candidates.add(stem.with_suffix(".py"))
        candidates.update(map(module_file, moved_modules().get(f"incomerisk{module or plain}", ())))
        candidates.update(stem / f"{name}.py" for name in re.findall(r"\w+", names))
    return frozenset(path for path in candidates if path.is_file())


@cache
def _tables_named_in(source: Path) -> frozenset[Path]:
    """The CSV tables, beside a module or in a folder beside it, whose names it spells out."""
    text = source.read_text(encoding="utf-8")
    if ".csv" not in text or PACKAGE not in source.parents:
        return frozenset()
    return frozenset(table for table in source.parent.rglob("*.csv") if table.name in text)


def dependencies(source: Path) -> list[Path]:
    """`source`, the library modules that it imports at any depth, and the tables they name."""
    found, pending = set(), [source.resolve()]
    while pending:
        path = pending.pop()
        if path not in found:
            found.add(path)
            pending.extend(_imported_by(path))
    return sorted(found.union(*map(_tables_named_in, found)))


def module_file(module: str) -> Path:
    return PACKAGE.parent.joinpath(*module.split(".")).with_suffix(".py")


@cache
def _content_digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


@cache
def code_digest(*sources: Path) -> str:
    """A short hash of these Python files and of all their `dependencies`, as first seen."""
    found = {path for source in sources for path in dependencies(source)}
    return digest([], "".join(sorted(map(_content_digest, found))))


def workflow_files() -> list[Path]:
    """Every file of the rules, scripts, settings and library: the code that a manifest lists."""
    parts = [PACKAGE, *(ROOT / part for part in ("rules", "scripts", "config"))]
    found = {path for part in parts for path in part.rglob("*") if "__pycache__" not in path.parts}
    return sorted(path for path in {*found, ROOT / "Snakefile"} if path.is_file())


def digest(paths: Iterable[str | Path], text: str = "") -> str:
    """A short hash of `text` and of the files' contents, whatever their names and order."""
    parts = [hashlib.sha256(Path(path).read_bytes()).digest() for path in paths]
    return hashlib.sha256(b"".join(sorted(parts)) + text.encode()).hexdigest()[:16]
