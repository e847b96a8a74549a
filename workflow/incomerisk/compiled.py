"""Numba compilation with a cache that is safe to keep and to share.

Numba keeps a caller's old machine code when a callee in another file changes. Here each module's
cache folder is named after all the sources that it imports, and after the processor, so that
neither an edit nor another node of a cluster ever meets the wrong code.

With `INCOMERISK_CHECK_BOUNDS=1`, kernels raise an IndexError for any access outside an array.
"""

import os
import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite.binding as llvm
import numba

from incomerisk.caches import cache_home
from incomerisk.sources import dependencies, digest

# Every fast-math licence but "no NaN" and "no infinity", which would break tests for them.
VECTOR_MATH = {"reassoc", "contract", "arcp", "nsz", "afn"}
CHECK_BOUNDS = os.environ.get("INCOMERISK_CHECK_BOUNDS", "") not in ("", "0")


def _remove_if_cut_short(path: Path) -> None:
    """A full disk leaves empty or partial files, on which Numba would fail for ever after."""
    with suppress(OSError):
        with path.open("rb") as file:
            file.seek(max(path.stat().st_size - 1, 0))
            whole = file.read() == pickle.STOP
        if not whole:
            path.unlink()


@cache
def cache_folder(source: Path) -> Path:
    """Under `INCOMERISK_CACHE` if that is set, otherwise in the user's cache folder."""
    root = Path(os.environ.get("INCOMERISK_CACHE") or cache_home() / "incomerisk")
    machine = llvm.get_host_cpu_name() + llvm.get_host_cpu_features().flatten()
    build = machine + numba.__version__ + "checked" * CHECK_BOUNDS
    folder = root / f"{source.stem}-{digest(dependencies(source), build)}"
    for path in folder.glob("*/*.nb[ic]"):
        _remove_if_cut_short(path)
    return folder


def kernel(function: Callable[..., Any] | None = None, /, **options: Any) -> Any:
    """`numba.njit`, cached and with NumPy's division rules: `@kernel` or `@kernel(**options)`."""
    if function is None:
        return lambda late: kernel(late, **options)
    settings: Any = numba.config
    previous = settings.CACHE_DIR
    settings.CACHE_DIR = str(cache_folder(Path(function.__code__.co_filename)))
    defaults: dict[str, Any] = {"error_model": "numpy", "boundscheck": CHECK_BOUNDS}
    try:
        return numba.njit(cache=True, **defaults | options)(function)
    finally:
        settings.CACHE_DIR = previous
