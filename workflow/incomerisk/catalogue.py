"""The studies, and the exhibits that they declare."""

import ast
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import NotRequired, TypedDict

from incomerisk.errors import InputError
from incomerisk.sources import PACKAGE
from incomerisk.study import Study

SUMMARY = "summary"
KEYS = ("gs", "bpp", "abe", "kaplan", SUMMARY)  # the summary's rules follow those that they use
SCORECARD_TITLE = "Scorecard: every published number beside ours"

PARTS: dict[str, Study] = {key: import_module(f"incomerisk.{key}").STUDY for key in KEYS}
STUDIES = {key: study for key, study in PARTS.items() if key != SUMMARY}  # those with a paper
STUDY_TITLES = {key: study.title for key, study in PARTS.items()}


class Entry(TypedDict):
    """An exhibit. One with a rule of its own has no `module`, `function` or `reads`."""

    study: str
    title: str
    source: str
    module: NotRequired[str]
    function: NotRequired[str]
    reads: NotRequired[dict[str, str | float | None]]


def _declared_in(path: Path, study: str) -> Iterator[tuple[str, Entry]]:
    text = path.read_text(encoding="utf-8")
    body = ast.parse(text, path).body if "@exhibit(" in text else []
    module = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
    for function in (node for node in body if isinstance(node, ast.FunctionDef)):
        arguments = function.args.args[: len(function.args.args) - len(function.args.defaults)]
        for call in function.decorator_list:
            if not (isinstance(call, ast.Call) and ast.unparse(call.func) == "exhibit"):
                continue
            try:
                given = dict(zip(("id", "title", "source"), call.args, strict=False))
                given |= {str(keyword.arg): keyword.value for keyword in call.keywords}
                said = {key: ast.literal_eval(node) for key, node in given.items()}
                name, title = said.pop("id"), said.pop("title")
            except (ValueError, KeyError):
                raise InputError(
                    f"{path}, line {call.lineno}: @exhibit takes an id, a title and literals only"
                ) from None
            entry = Entry(study=study, title=title, source=said.pop("source", "surveys"))
            entry["module"], entry["function"] = module, function.name
            entry["reads"] = {argument.arg: argument.arg for argument in arguments} | said
            yield name, entry


def _modules(study: str) -> list[Path]:
    """The files of a study's `exhibits`, a folder or one module: those that it orders first."""
    folder = PACKAGE / study / "exhibits"
    found = sorted(folder.glob("*.py")) or [*folder.parent.glob("exhibits.py")]
    ordered = PARTS[study].exhibits if study in PARTS else ()
    return list(dict.fromkeys([*(folder / f"{name}.py" for name in ordered), *found]))


@cache
def declared() -> dict[str, Entry]:
    """Every declared exhibit by its id, in the order of the report."""
    entries: dict[str, Entry] = {}
    for study in (*PARTS, "benchmarks"):
        for path in _modules(study):
            for name, entry in _declared_in(path, study):
                if entries.setdefault(name, entry) is not entry:
                    raise InputError(f"{path}: {name} is declared in {entries[name]['module']} too")
    return entries


def read_catalogue(folder: Path) -> dict[str, Entry]:
    """The declared exhibits, and any with a rule of their own that `folder` lists."""
    from incomerisk.released import listed_exhibits

    scorecard = Entry(study="report", title=SCORECARD_TITLE, source="surveys")
    return declared() | listed_exhibits(folder) | {"scorecard": scorecard}
