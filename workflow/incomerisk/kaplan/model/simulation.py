"""Simulated careers, for what the propagated distribution cannot give: histories and ranks."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from incomerisk.kaplan.model.economy import Economy, Households, entry_wealth
from incomerisk.kaplan.model.preferences import Array
from incomerisk.kaplan.model.solver import Policy

ENTRY_NODES = 17
Index = NDArray[np.intp]


@dataclass(frozen=True)
class Year:
    """One age of a full factorial design, indexed [taste, skill, entry wealth, shock history]."""

    wage: Array
    consumption: Array
    leisure: Array
    wealth: Array
    saving: Array
    z: Index


def design_shares(economy: Economy, households: Households, histories: int) -> Array:
    """Population share of each cell of the design."""
    entry = entry_wealth(economy, households, ENTRY_NODES)[1]
    each = np.full(histories, 1 / histories)
    return np.einsum("p,a,k,n->pakn", households.taste_shares, economy.skill_shares, entry, each)


def stratified(rng: np.random.Generator, groups: Index) -> Array:
    """Uniform draws that are spread evenly, in random order, within each group."""
    draws = np.empty(len(groups))
    for group in np.unique(groups):
        members = rng.permutation(np.flatnonzero(groups == group))
        draws[members] = (np.arange(len(members)) + rng.random()) / len(members)
    return draws


def pick(chances: Array, draws: Array) -> Index:
    """The outcome that each uniform draw selects."""
    return (np.cumsum(chances, axis=-1)[..., :-1] < draws[:, None]).sum(axis=-1)


def locate(grid: Array, wealth: Array) -> tuple[Index, Array]:
    """Left grid point and distance to the next, for `wealth` [taste, skill, ...]."""
    points = np.arange(grid.shape[1])
    place = np.stack([np.interp(wealth[:, a], row, points) for a, row in enumerate(grid)], axis=1)
    left = np.minimum(place.astype(np.intp), len(points) - 2)
    return left, place - left


def look_up(table: Array, shocks: tuple[Index, ...], left: Index, share: Array) -> Array:
    """Linear interpolation in `table` [taste, skill, shocks..., wealth] for every cell."""
    taste, skill = np.ogrid[: table.shape[0], : table.shape[1]]
    rows = (taste[..., None, None], skill[..., None, None], *shocks)
    place = np.ravel_multi_index(rows, table.shape[:-1]) * table.shape[-1] + left
    low = table.take(place)
    return low + share * (table.take(place + 1) - low)


def careers(
    economy: Economy,
    households: Households,
    policy: Policy,
    histories: int,
    rng: np.random.Generator,
) -> Iterator[Year]:
    """Each working age in turn. Every type of entrant meets the same `histories` of shocks."""
    shape = design_shares(economy, households, histories).shape
    wealth = np.broadcast_to(entry_wealth(economy, households, ENTRY_NODES)[0][:, None], shape)
    z = pick(economy.first_z, stratified(rng, np.zeros(histories, dtype=np.intp)))
    for age, transition in enumerate(economy.transitions):
        epsilon = pick(economy.transitory_chances, stratified(rng, z))
        place = locate(economy.grid[age], wealth)
        c = look_up(policy.consumption[age], (z, epsilon), *place)
        leisure = look_up(policy.leisure[age], (z, epsilon), *place)
        wage = np.broadcast_to(economy.wages[age][:, None, z, epsilon], shape)
        saving = (economy.interest * wealth + wage * (1 - leisure) - c) / economy.survival[age]
        bounds = economy.grid[age + 1][:, None, None]
        saving = np.clip(saving, bounds[..., 0], bounds[..., -1])
        yield Year(wage, c, leisure, wealth, saving, z)
        wealth, z = saving, pick(transition[z], stratified(rng, z))
