"""Panels from a known distribution, by a simulator that shares no code with the library's."""

from pathlib import Path

import numpy as np
import pandas as pd

from incomerisk.settings import overridden, read_yaml
from incomerisk.surveys import prices

ROOT = Path(__file__).parents[2]

# Far from the published medians, and from the estimator's start.
MEDIANS = {
    "mu": 0.2,
    "alpha": 1.5,
    "rho": 0.6,
    "theta": -0.2,
    "nu": 0.22,
    "delta": 3.0,
    "gamma": 2.5,
    "lambda": 1.6,
}


def settings(**changes):
    """The benchmark's settings at `scale=quick`."""
    config = read_yaml(ROOT / "config" / "abe.yaml")["abe"]
    return overridden(config, config["scales"]["quick"], {"label": "Benchmark"}, changes)


def spread(median, low, high, index):
    """A logistic-normal on (low, high) with the given median."""
    return low + (high - low) / (1 + (high - median) / (median - low) * np.exp(-index))


def known_panel(households, seed, ages=range(30, 56), missing=0.05):
    """A long panel whose household parameters have the medians `MEDIANS`."""
    rng = np.random.default_rng(seed)
    n = rng.standard_normal((11, households))
    mu = MEDIANS["mu"] + 0.3 * n[1]
    alpha = MEDIANS["alpha"] / 100 + 0.012 * n[2]
    rho = spread(MEDIANS["rho"], 0, 1, 0.7 * n[3])
    theta = spread(MEDIANS["theta"], -1, 1, -0.3 * n[1])
    nu = MEDIANS["nu"] * np.exp(0.1 * n[3] + 0.3 * n[5])
    delta = spread(MEDIANS["delta"] / 100, 0, 0.1, 0.3 * n[2] + 0.6 * n[6])
    gamma = spread(MEDIANS["gamma"], 0.5, 15, 0.2 * n[5] - 0.4 * n[6])
    sensitivity = nu * MEDIANS["lambda"] * np.exp(0.2 * n[3] - 0.2 * n[6])
    m_y, m_c = 0.08 * np.exp(0.3 * n[9]), 0.07 * np.exp(0.1 * n[9] + 0.3 * n[10])
    born, rates = rng.integers(1945, 1960, households), rng.normal(0.025, 0.04, 100)
    constant, rows = mu * (1 - rho) + alpha * rho, []
    last, xi = rng.standard_normal((2, households))
    y, c = constant + nu * (xi + (theta + rho) / np.sqrt(1 - rho**2) * last), np.zeros(households)
    for t in range(-3, len(ages) + 1):
        last, (xi, eta, noise_y, noise_c) = xi, rng.standard_normal((4, households))
        y = constant + rho * y + (1 - rho) * alpha * (t - 1) + nu * (xi + theta * last)
        year = born + ages[0] + t - 1
        first = rng.random(households) < 0.5
        variance = np.log1p(np.where(first, 0.25, 0.1) ** 2)
        shock = np.where(first, 1.1, 0.9) * np.exp(np.sqrt(variance) * eta - variance / 2)
        shock *= np.exp(-(sensitivity**2) / 2 - sensitivity * xi)
        c = c - np.log((1 + delta) / (1 + rates[year - 1950]) * shock) / gamma * (t > 1)
        row = {
            "id": np.arange(households),
            "year": year,
            "age": year - born,
            "log_income": y + m_y * noise_y - m_y**2 / 2,
            "log_consumption": c + m_c * noise_c - m_c**2 / 2,
            "interest_rate": rates[year - 1950],
        }
        rows += [pd.DataFrame(row)] * (t >= 1)
    frame = pd.concat(rows, ignore_index=True)
    for column in ("log_income", "log_consumption"):
        frame.loc[rng.random(len(frame)) < missing, column] = np.nan
    return frame


def head(person, waves=range(1975, 1998), born=1937, **changes):
    """A head whose real income is 1,000 times the last two digits of the year it was earned in."""
    wave = np.array(waves)
    columns = {
        "person": person,
        "wave": wave,
        "year": wave - 1,
        "age": wave - born,
        "sample": "core",
        "male": True,
        "education": 3,
        "married": True,
        "new_wife": False,
        "family_income": 10 * (wave - 1901) * prices.price_index(wave - 1),
        "food_home": np.where(np.isin(wave, [1988, 1989]), np.nan, 3000.0),
        "food_away": 500.0,
        "food_stamps": np.nan,
        "family_size": 2,
        "children": 0,
        "youngest_child_age": np.nan,
    }
    return pd.DataFrame(columns | changes)
