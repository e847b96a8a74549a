"""The files in a user's survey folder, loose, zipped or gzipped. Nothing is ever written.

Nothing heavy is imported, because the Snakefile calls this on every start.
"""

import gzip
import io
import os
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from incomerisk.errors import InputError
from incomerisk.tabular.limits import MAX_FILE_BYTES, MAX_FILES

SUFFIXES = (".zip", ".txt", ".do", ".sas", ".sps", ".csv", ".tsv", ".xlsx", ".dta")
MAX_ARCHIVE_BYTES = 20 * 10**9
MAX_NESTING = 3
GZIP = b"\x1f\x8b"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, UnicodeDecodeError, NotImplementedError)


@dataclass(frozen=True)
class Source:
    """A file on disk, or the member of one reached through `members`, outermost first."""

    path: Path
    members: tuple[str, ...] = ()

    def __str__(self) -> str:
        return ": ".join([str(self.path), *self.members])

    @property
    def _stored_name(self) -> str:
        last = self.members[-1] if self.members else self.path.name
        return last.replace("\\", "/").rsplit("/", 1)[-1]

    @property
    def name(self) -> PurePosixPath:
        """The file's own name in lower case, without its folders or a final `.gz`."""
        return PurePosixPath(self._stored_name.lower().removesuffix(".gz"))

    @property
    def place(self) -> str:
        """The same for files that lie side by side."""
        return str(self).removesuffix(self._stored_name)

    def read(self) -> bytes:
        content = self._stored()
        return _gunzip(content, self) if content.startswith(GZIP) else content

    def _stored(self) -> bytes:
        if self.members:
            with _archive(Source(self.path, self.members[:-1])) as archive:
                return _unpack(archive, self)
        try:
            _check_size(self.path.stat().st_size, self)
            return self.path.read_bytes()
        except OSError as error:
            raise InputError(f"{self}: cannot be read ({error.strerror})") from error


def _check_size(size: int, source: object) -> None:
    if size > MAX_FILE_BYTES:
        limit = f"{MAX_FILE_BYTES / 1e9:g} GB"
        raise InputError(f"{source}: holds {size / 1e9:.1f} GB; the limit for one file is {limit}")


def _gunzip(content: bytes, source: Source) -> bytes:
    try:
        with gzip.open(io.BytesIO(content)) as file:
            unpacked = file.read(MAX_FILE_BYTES + 1)
    except (*_DAMAGE, OSError) as error:
        raise InputError(
            f"{source}: the gzip file is truncated or damaged ({error}); download it again"
        ) from error
    if len(unpacked) > MAX_FILE_BYTES:
        raise InputError(f"{source}: unpacks to more than the limit of {MAX_FILE_BYTES / 1e9:g} GB")
    return unpacked


def _check_archive(archive: zipfile.ZipFile, label: object) -> None:
    """Refuse an archive by its table of contents, before anything is unpacked."""
    members = archive.infolist()
    if len(members) > MAX_FILES:
        raise InputError(f"{label}: holds {len(members):,} files; the limit is {MAX_FILES:,}")
    for member in members:
        _check_size(member.file_size, f"{label}: {member.filename}")


@contextmanager
def _archive(source: Source) -> Iterator[zipfile.ZipFile]:
    on_disk = not source.members and source.path.suffix.lower() == ".zip"
    try:
        with zipfile.ZipFile(source.path if on_disk else io.BytesIO(source.read())) as opened:
            yield opened
    except _DAMAGE as error:
        raise InputError(
            f"{source}: the zip archive is truncated or damaged ({error}); download it again"
        ) from error
    except OSError as error:
        raise InputError(f"{source}: cannot be read ({error.strerror})") from error


def _unpack(archive: zipfile.ZipFile, source: Source) -> bytes:
    member = archive.getinfo(source.members[-1])
    _check_size(member.file_size, source)
    if member.flag_bits & 1:
        raise InputError(f"{source}: is protected by a password; unpack the archive first")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(f"{source}: uses an unusual compression; unpack the archive first")
    with archive.open(member) as file:
        return file.read(member.file_size)  # never more than the table of contents declares


def _is_litter(part: str) -> bool:
    return part.startswith((".", "~$")) or part.upper() == "__MACOSX"


def _is_wanted(name: str) -> bool:
    parts = [part for part in name.replace("\\", "/").split("/") if part != "."]
    readable = name.lower().removesuffix(".gz").endswith(SUFFIXES)
    return readable and not any(map(_is_litter, parts))


def loose_files(folder: Path, wanted: Callable[[str], bool] = _is_wanted) -> list[Path]:
    """The files at any depth that may hold survey data, in a fixed order."""
    found: list[Path] = []
    visited = set()
    for root, folders, files in os.walk(folder, followlinks=True):
        visited.add(Path(root).resolve())
        fresh = (name for name in folders if Path(root, name).resolve() not in visited)
        folders[:] = sorted(name for name in fresh if not _is_litter(name))
        found += [Path(root, name) for name in sorted(files) if wanted(name)]
        if len(found) > MAX_FILES:
            raise InputError(f"{folder}: holds over {MAX_FILES:,} data files, which is the limit")
    return found


def _members(source: Source) -> list[tuple[Source, int]]:
    if len(source.members) >= MAX_NESTING:
        raise InputError(f"{source}: zip archives are nested more than {MAX_NESTING} deep")
    with _archive(source) as archive:
        _check_archive(archive, source)
        wanted = [member for member in archive.infolist() if _is_wanted(member.filename)]
    return [(Source(source.path, (*source.members, m.filename)), m.file_size) for m in wanted]


def _inside(path: Path) -> list[Source]:
    """The files in one archive and in the archives that it holds."""
    found: list[Source] = []
    waiting, count, total = [Source(path)], 0, 0
    while waiting:
        for member, size in _members(waiting.pop(0)):
            (waiting if member.name.suffix == ".zip" else found).append(member)
            count, total = count + 1, total + size
        if count > MAX_FILES or total > MAX_ARCHIVE_BYTES:
            limits = f"{MAX_FILES:,} files or {MAX_ARCHIVE_BYTES / 1e9:g} GB"
            raise InputError(f"{path}: unpacks to more than {limits}, which is the limit")
    return found


def find_sources(folder: Path) -> list[Source]:
    """Every data file or dictionary under `folder`, with zip archives looked into."""
    found: list[Source] = []
    for path in loose_files(folder):
        found += _inside(path) if Source(path).name.suffix == ".zip" else [Source(path)]
    return found


def other_files(folder: Path) -> list[Source]:
    """The files under `folder` of a kind that is never read, hidden ones aside."""
    paths = loose_files(folder, lambda name: not (_is_wanted(name) or _is_litter(name)))
    return [Source(path) for path in paths]


def survey_folder(data: Path, survey: str) -> Path:
    """The subfolder `psid` or `ce` of a data folder, in any letter case; it may not exist."""
    if not data.is_dir():
        problem = "is not a folder" if data.exists() else "does not exist"
        raise InputError(f"the data folder {data} {problem}; it should hold psid/ and ce/")
    matches = [path for path in data.iterdir() if path.is_dir() and path.name.lower() == survey]
    return min(matches, default=data / survey)


def survey_files(data: Path) -> dict[str, list[str]]:
    """The raw files under `psid/` and `ce/`. A folder with none is an error."""
    folders = {survey: survey_folder(data, survey) for survey in ("psid", "ce")}
    files = {survey: [str(path) for path in loose_files(folders[survey])] for survey in folders}
    if not any(files.values()):
        raise InputError(f"the data folder {data} has no survey files under psid/ or ce/")
    return files
