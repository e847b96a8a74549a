"""Finished pieces of a long computation, kept so that a killed or extended run reuses them."""

import json
import math
import time
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypedDict, TypeVar, cast

from incomerisk.errors import InputError
from incomerisk.files import read_json, to_json, write_json
from incomerisk.logs import log, progress, reused_seconds
from incomerisk.sources import digest

FORMAT_VERSION = 1
Record = dict[str, Any]


class Attempt(TypedDict, total=False):
    """A replication. A study's record extends this with `total=False`: one that failed has only
    these two keys. `replicate` fills them in."""

    replication: int
    failure: str


Piece = TypeVar("Piece")
Outcome = TypeVar("Outcome", bound=Attempt)


@dataclass(frozen=True)
class Checkpoints:
    """One JSON file per piece in `folder`. With no folder nothing is kept."""

    folder: Path | None = None

    @classmethod
    def of(cls, root: str | Path, inputs: Iterable[str | Path], settings: object) -> "Checkpoints":
        """The store for these input files (data and code) and settings, and for no others.

        Leave the number of replications out of `settings`, so that more of them reuse the first.
        """
        return cls(Path(root) / digest(inputs, to_json(settings, sort_keys=True)))

    def recall(self, key: str | int, compute: Callable[[], Piece]) -> Piece:
        """The stored piece, or else `compute()`, stored. Either way as JSON gives it back, so
        a piece should hold lists and not arrays or tuples."""
        if self.folder is None:
            return json.loads(to_json(compute()))
        path = self.folder / f"{key}.json"
        if not (found := path.exists()):
            started, content = time.process_time(), compute()
            seconds = round(time.process_time() - started, 3)
            piece = {"format_version": FORMAT_VERSION, "content": content, "seconds": seconds}
            write_json(piece, path)
        stored = read_json(path)
        version = stored.get("format_version") if isinstance(stored, dict) else None
        if version != FORMAT_VERSION:
            raise InputError(
                f"{path}: checkpoint format {version}, but this incomerisk reads format "
                f"{FORMAT_VERSION}; upgrade incomerisk, or delete the file to compute it again"
            )
        if found:
            reused_seconds.append(stored.get("seconds", 0.0))
        return stored["content"]


def _not_finite(content: object, name: str = "") -> str | None:
    """The name of the first entry of a JSON value that is NaN or infinite."""
    if isinstance(content, dict):
        found = (_not_finite(value, key) for key, value in content.items())
    elif isinstance(content, list):
        found = (_not_finite(value, name) for value in content)
    else:
        return name if isinstance(content, float) and not math.isfinite(content) else None
    return next((entry for entry in found if entry is not None), None)


def _failed(index: int, reason: str) -> Attempt:
    return {"replication": index, "failure": reason}


def _judged(record: Outcome) -> Outcome:
    if (name := _not_finite(record)) is None:
        return record
    reason = f"no finite value for {name.replace('_', ' ')}"
    return cast(Outcome, _failed(record["replication"], reason))


def replicate(
    compute: Callable[[int], Outcome], indices: Collection[int], store: Checkpoints, label: str
) -> list[Outcome]:
    """`compute(i)` for each index, with `replication` added to its record.

    A replication that fails numerically, or returns a NaN or an infinity anywhere, gives
    `{"replication": i, "failure": reason}`. A value that is absent by design is None.
    """

    def attempt(index: int) -> Outcome:
        try:
            return cast(Outcome, {"replication": index, **compute(index)})
        except (ArithmeticError, ValueError, InputError) as error:
            log.warning("%s: replication %d failed", label, index, exc_info=True)
            return cast(Outcome, _failed(index, str(error) or "a numerical failure"))

    return [_judged(store.recall(i, partial(attempt, i))) for i in progress(indices, label)]


def split_failures(records: Iterable[Outcome]) -> tuple[list[Outcome], str]:
    """The replications that succeeded, in order, and a sentence that counts the others."""
    ordered = sorted(map(_judged, records), key=lambda record: record["replication"])
    failed = [record for record in ordered if "failure" in record]
    sentence = f"{len(ordered)} replications, of which {len(failed) or 'none'} failed"
    if failed:
        sentence += f" (first: number {failed[0]['replication']}, {failed[0]['failure']})"
    return [record for record in ordered if "failure" not in record], sentence + "."
