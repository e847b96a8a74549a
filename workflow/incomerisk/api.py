"""Guvenen and Smith's model, and three estimators on a data frame. See docs/api.md.

The names in `__all__` are the package's public Python interface. Everything else may change.
Each is imported when it is first used, so that no study waits for another's libraries.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from incomerisk.errors import InputError

if TYPE_CHECKING:
    from incomerisk.abe.interface import HeterogeneityEstimate, estimate_abe
    from incomerisk.bpp.interface import InsuranceEstimate, estimate_bpp
    from incomerisk.gs.estimation.specification import Specification
    from incomerisk.gs.interface import Estimate, estimate
    from incomerisk.gs.model.artificial import simulate_panel
    from incomerisk.gs.model.parameters import Environment, Grid, Parameters
    from incomerisk.gs.model.solution import Solution, solve_model
    from incomerisk.samples.read_panel import read_panel

__all__ = [
    "Environment",
    "Estimate",
    "Grid",
    "HeterogeneityEstimate",
    "InputError",
    "InsuranceEstimate",
    "Parameters",
    "Solution",
    "Specification",
    "estimate",
    "estimate_abe",
    "estimate_bpp",
    "read_panel",
    "simulate_panel",
    "solve_model",
]
_HOMES = {
    "abe.interface": ("HeterogeneityEstimate", "estimate_abe"),
    "bpp.interface": ("InsuranceEstimate", "estimate_bpp"),
    "gs.estimation.specification": ("Specification",),
    "gs.interface": ("Estimate", "estimate"),
    "gs.model.artificial": ("simulate_panel",),
    "gs.model.parameters": ("Environment", "Grid", "Parameters"),
    "gs.model.solution": ("Solution", "solve_model"),
    "samples.read_panel": ("read_panel",),
}


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"incomerisk.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
