"""CPU time and memory, as every benchmark measures them."""

import time
from collections.abc import Callable
from typing import Any, TypedDict

import numpy as np

from incomerisk.logs import peak_megabytes


class Measurement(TypedDict):
    """A row of the table `benchmark`."""

    row: str
    label: str
    value: float
    note: str


def median_seconds(repeats: int, *tasks: Callable[[], Any]) -> np.ndarray:
    """The median CPU time of each task, taken in turns after a first call that is not counted."""
    seconds = np.empty((repeats + 1, len(tasks)))
    for turn, k in np.ndindex(seconds.shape):
        began = time.process_time()
        tasks[k]()
        seconds[turn, k] = time.process_time() - began
    return np.median(seconds[1:], axis=0)


def peak_gigabytes() -> float:
    return peak_megabytes() / 1000
