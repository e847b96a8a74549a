"""The parameters that are left to estimate on a panel that cannot identify them all."""

from incomerisk.abe.model import parameters as p
from incomerisk.abe.model.households import MAX_INDEX
from incomerisk.abe.model.statistics import NEED_CONSUMPTION
from incomerisk.abe.records import Sample
from incomerisk.abe.settings import ParameterSettings

HELD_AT = {"theta": {"phi_4": 0.0}, "m_y": {"phi_9": -MAX_INDEX}}  # θ = 0; no measurement error


def moves(name: str) -> str:
    """The household parameter, or else the series, that a distribution parameter belongs to."""
    if name in p.LOCATIONS:
        return p.HOUSEHOLD[p.LOCATIONS.index(name)]
    if name in p.LOADINGS:
        return p.HOUSEHOLD[p.indices_of(name)[0]]
    return "income" if name in ("b_0", "b_1") else "consumption"


def estimable(parameters: ParameterSettings, sample: Sample) -> ParameterSettings:
    """`parameters` less those that `sample` holds or has no data on. A value that the user fixed
    stands."""
    if "own" not in sample:
        return parameters
    held, absent = sample["own"]["held"], NEED_CONSUMPTION if sample["own"]["income_only"] else ()
    fixed = {name: value for row in held for name, value in HELD_AT[row].items()}
    fixed |= parameters["fixed"]
    return {
        "free": [name for name in parameters["free"] if moves(name) not in (*held, *absent)],
        "fixed": {name: value for name, value in fixed.items() if moves(name) not in absent},
    }
