import pytest

from incomerisk.abe.data.own_panel import prepare
from incomerisk.abe.estimation.target import load_panel
from support.abe import known_panel, settings


@pytest.fixture(scope="session")
def small():
    """120 households with many gaps, some of them too long to interpolate."""
    frame, record = prepare(known_panel(120, seed=3, missing=0.2), "small.csv")
    return load_panel(frame, record, settings(statistics={"fewest_households": 30})["statistics"])[
        0
    ]
