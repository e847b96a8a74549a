"""Reading and writing the files that pass between stages. Writes are all or nothing."""

import json
import os
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from incomerisk.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

AnyPath = str | os.PathLike[str]
T = TypeVar("T")


@contextmanager
def atomic(path: AnyPath) -> Iterator[Path]:
    """Yield a hidden name beside `path`, with its suffix, and move that file there on success."""
    target = Path(path)
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{target.stem}.{uuid.uuid4().hex[:8]}{target.suffix}")
    try:
        yield draft
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def to_json(content: Any, **options: Any) -> str:
    """JSON text, with NumPy arrays and scalars as lists and numbers. Floats round-trip exactly."""
    return json.dumps(content, default=lambda value: value.tolist(), ensure_ascii=False, **options)


def write_text(text: str, path: AnyPath) -> None:
    with atomic(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")


def write_json(content: Any, path: AnyPath) -> None:
    write_text(to_json(content) + "\n", path)


def read_json(path: AnyPath) -> Any:
    try:
        return json.loads(Path(path).read_text(encoding="utf-8"))
    except ValueError as error:
        raise InputError(f"{path}: not valid JSON ({error}); delete it and run again") from error


def typed(content: Any, kind: type[T], origin: object) -> T:
    """JSON content as a record of this kind, checked field by field."""
    import msgspec

    try:
        return msgspec.convert(content, kind)
    except msgspec.ValidationError as error:
        raise InputError(f"{origin}: not the result that this step reads: {error}") from None


def load(kind: type[T], path: AnyPath) -> T:
    """The record that `write_json` saved: `load(Estimate, path)`, `load(list[Draw], path)`."""
    return typed(read_json(path), kind, path)


def read_records(paths: Iterable[AnyPath]) -> list[Any]:
    """The lists in several JSON files, one after another."""
    return [record for path in paths for record in read_json(path)]


def write_parquet(frame: "pd.DataFrame", path: AnyPath) -> None:
    with atomic(path) as draft:
        frame.to_parquet(draft, index=False)
