"""Where caches go, also when the home folder cannot be written to."""

import os
import tempfile
from functools import cache
from pathlib import Path


def _writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


@cache
def cache_home() -> Path:
    """The user's cache folder, else one in the working folder, else a temporary one."""
    usual = Path(os.environ.get("XDG_CACHE_HOME") or Path("~/.cache")).expanduser()
    for folder in (usual, Path(".snakemake", "cache").absolute()):
        if _writable(folder):
            return folder
    return Path(tempfile.mkdtemp(prefix="incomerisk-"))
