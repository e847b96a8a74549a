"""What each job was made from, kept in the results folder: by contents, never by dates.

A receipt holds the digests of a job's code, settings, inputs and outputs. The job is current while
they all still hold, whichever folder the workflow is started from.
"""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple, TypedDict

from incomerisk.files import write_json

FORMAT_VERSION = 1
# Size, the times of the last write and of the last change, and inode; then the contents' digest.
Seen = tuple[list[int], str]


class Job(NamedTuple):
    """A job as planned. `code` is the part of its `params` that stands for the source files."""

    rule: str
    inputs: list[str]
    outputs: list[str]
    params: Mapping[str, Any]
    log: str | None


class Receipt(TypedDict):
    """Files go by their place in the results folder, and other files by their name alone."""

    format_version: int
    rule: str
    log: str | None
    code: str
    settings: str
    inputs: list[tuple[str, Seen]]
    outputs: list[tuple[str, Seen]]


def _plain(value: Any) -> Any:
    if isinstance(value, set | frozenset):
        return sorted(map(repr, value))
    return vars(value) if hasattr(value, "__dataclass_fields__") else repr(value)


def _load(path: Path) -> Receipt | None:
    """A receipt that is missing, damaged or of another format vouches for nothing."""
    try:
        receipt = json.loads(path.read_bytes())
        return receipt if receipt["format_version"] == FORMAT_VERSION else None
    except (OSError, ValueError, KeyError, TypeError):
        return None


class Receipts:
    """The receipts in one results folder."""

    def __init__(self, results: Path) -> None:
        self.results, self._prefix = results, os.path.join(results, "")  # noqa: PTH118
        self._digests: dict[tuple[int, ...], str] = {}
        self._outside: dict[str, Seen | None] = {}

    def _inside(self, path: str) -> bool:
        return self._prefix == "./" and not path.startswith("/") or path.startswith(self._prefix)

    def _name(self, path: str) -> str:
        return path.removeprefix(self._prefix) if self._inside(path) else Path(path).name

    def _file(self, output: str) -> Path:
        return self.results / "receipts" / f"{self._name(output)}.json"

    def _look(self, path: Path) -> Seen | None:
        """A file is read again only if the system has noted a change in it."""
        if path.is_dir():
            members = sorted(p for p in path.rglob("[!.]*") if p.is_file())
            seen = [(p.relative_to(path), *(self._look(p) or ([], ""))) for p in members]
            text = repr([(name.as_posix(), digest) for name, _, digest in seen])
            return [], hashlib.sha256(text.encode()).hexdigest()[:16]
        try:
            status = path.stat()
        except OSError:
            return None
        state = (status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino)
        if state not in self._digests:
            with path.open("rb") as file:
                self._digests[state] = hashlib.file_digest(file, "sha256").hexdigest()[:16]
        return list(state), self._digests[state]

    def _seen(self, path: str) -> Seen | None:
        """A user's file counts as it was when the run was planned, whatever happens to it later."""
        if self._inside(path):
            return self._look(Path(path))
        if path not in self._outside:
            self._outside[path] = self._look(Path(path))
        return self._outside[path]

    def _settings(self, job: Job) -> str:
        """A `folder` is where the inputs lie, which is no setting."""
        settings = {key: item for key, item in job.params.items() if key not in ("code", "folder")}
        text = json.dumps(settings, default=_plain, ensure_ascii=False)
        return hashlib.sha256(text.replace(f'"{self._prefix}', '"').encode()).hexdigest()[:16]

    def write(self, job: Job) -> None:
        def listed(paths: Iterable[str]) -> list[tuple[str, Seen]]:
            return [(self._name(path), self._seen(path) or ([], "")) for path in paths]

        receipt = Receipt(
            format_version=FORMAT_VERSION,
            rule=job.rule,
            log=job.log and self._name(job.log),
            code=job.params.get("code", ""),
            settings=self._settings(job),
            inputs=listed(job.inputs),
            outputs=listed(job.outputs),
        )
        write_json(receipt, self._file(job.outputs[0]))

    def change(self, job: Job) -> str | None:
        """Why the job's outputs are not current. None if they are, or if it has never run."""
        if receipt := _load(self._file(job.outputs[0])):
            known = (seen for _, seen in receipt["inputs"] + receipt["outputs"])
            self._digests |= {tuple(state): digest for state, digest in known if state}
        paths = job.inputs + job.outputs
        now = [self._seen(path) for path in paths]
        if not receipt:
            return "it has no receipt" if any(now[len(job.inputs) :]) else None
        before = receipt["inputs"] + receipt["outputs"]
        if [name for name, _ in before] != [self._name(path) for path in paths]:
            return "its list of files"
        if receipt["code"] != job.params.get("code", ""):
            return "the code"
        if receipt["settings"] != self._settings(job):
            return "its settings"
        for path, seen, (_, (_, digest)) in zip(paths, now, before, strict=True):
            if seen and seen[1] != digest:  # a deleted file is for Snakemake to miss
                return f"the contents of {path}"
        return None

    def history(self, outputs: Iterable[str]) -> dict[str, Receipt]:
        """The receipts of the jobs behind these files, each after those that it waited for."""
        paths = sorted((self.results / "receipts").rglob("*.json"), key=os.path.getmtime)
        found = map(_load, paths)  # if two name one file, the later job made it
        makers = {name: r for r in found if r for name, _ in r["outputs"]}
        ordered: dict[str, Receipt] = {}

        def visit(name: str) -> None:
            if (receipt := makers.get(name)) and receipt["outputs"][0][0] not in ordered:
                for needed, _ in receipt["inputs"]:
                    visit(needed)
                ordered[receipt["outputs"][0][0]] = receipt

        for output in outputs:
            visit(self._name(output))
        return ordered
