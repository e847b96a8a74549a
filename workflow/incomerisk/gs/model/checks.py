"""Refuse what the kernels would turn into wrong numbers: they test nothing themselves."""

from collections.abc import Mapping
from math import inf, isfinite
from numbers import Integral, Real

import numpy as np
from numpy.typing import ArrayLike

from incomerisk.errors import InputError

ROUNDING = 1e-9
Range = tuple[float, float]
ANY, NOT_NEGATIVE, POSITIVE = (-inf, inf), (0.0, inf), (1e-6, inf)
SHARE, CORRELATION = (0.0, 1.0), (-1.0, 1.0)


class ModelError(InputError, ValueError):
    """An argument at which the model is not defined."""


def check_numbers(place: str, values: Mapping[str, object], ranges: Mapping[str, Range]) -> None:
    """Each value that `ranges` names must be one finite number in its range."""
    for name, (low, high) in ranges.items():
        value = values[name]
        if not isinstance(value, Real) or not isfinite(value):
            raise ModelError(f"{place}: {name} must be one finite number, not {_brief(value)}")
        if not low - ROUNDING <= float(value) <= high + ROUNDING:
            allowed = f"at least {low:g}" if high == inf else f"from {low:g} to {high:g}"
            raise ModelError(f"{place}: {name} must be {allowed}, not {value:g}")


def check_count(name: str, value: object, least: int, most: float = inf) -> None:
    if not isinstance(value, Integral) or not least <= int(value) <= most:
        allowed = f"of at least {least}" if most == inf else f"from {least} to {most}"
        raise ModelError(f"{name} must be a whole number {allowed}, not {_brief(value)}")


def finite_array(name: str, values: ArrayLike) -> np.ndarray:
    try:
        array = np.asarray(values, float)
    except (TypeError, ValueError):
        raise ModelError(f"{name} must be an array of numbers") from None
    if not np.isfinite(array).all():
        first = np.flatnonzero(~np.isfinite(array))[0]
        raise ModelError(f"{name} must be finite, but entry {first} is {array.flat[first]}")
    return array


def _brief(value: object) -> str:
    return str(value) if isinstance(value, Real) else f"a {type(value).__name__}"
