"""Numba compilation with a cache that is safe to keep and to share.

Numba keeps a caller's old machine code when a callee in another file changes. Here each module's
cache folder is named after all the sources that it imports, and after the processor, so that
neither an edit nor another node of a cluster ever meets the wrong code.

With `INCOMERISK_CHECK_BOUNDS=1`, kernels raise an IndexError for any access outside an array.
"""

import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite.binding as llvm
import numba

from incomerisk.sources import dependencies, digest

# Every fast-math licence but "no NaN" and "no infinity", which would break tests for them.
VECTOR_MATH = {"reassoc", "contract", "arcp", "nsz", "afn"}
CHECK_BOUNDS = os.environ.get("INCOMERISK_CHECK_BOUNDS", "") not in ("", "0")


@cache
def cache_folder(source: Path) -> Path:
    """Under `INCOMERISK_CACHE` if that is set, otherwise in the user's cache folder."""
    user_cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    root = Path(os.environ.get("INCOMERISK_CACHE") or user_cache / "incomerisk")
    machine = llvm.get_host_cpu_name() + llvm.get_host_cpu_features().flatten()
    build = machine + numba.__version__ + "checked" * CHECK_BOUNDS
    return root / f"{source.stem}-{digest(dependencies(source), build)}"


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
