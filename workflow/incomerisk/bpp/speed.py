"""The time of one partial-insurance fit on a panel of the size of the paper's."""

import numpy as np

from incomerisk.benchmarks.timing import Measurement, median_seconds
from incomerisk.bpp.data.growth import growth_rates
from incomerisk.bpp.estimation.estimate import estimate
from incomerisk.bpp.model.simulate import simulate_panel
from incomerisk.randomness import stream

PROCESS = {"phi": 0.6, "psi": 0.05, "theta": 0.1}
PROCESS |= {"var_zeta": 0.02, "var_epsilon": 0.035, "var_xi": 0.01, "var_u": 0.07}


def time_fit(seed: int, repeats: int = 9) -> list[Measurement]:
    """The median CPU time of moments, search and standard errors together."""
    panel = simulate_panel(1765, range(1978, 1993), stream(seed, "bpp", "benchmark"), **PROCESS)
    panel.loc[panel.year.isin([1987, 1988]), "log_consumption"] = np.nan
    growth = growth_rates(panel)
    found = estimate(growth)
    size = f"{len(found.moments.values)} moments and {len(found.names)} parameters"
    return [
        {
            "row": "bpp_fit_seconds",
            "label": "Partial insurance: one minimum-distance fit, CPU seconds",
            "value": float(median_seconds(repeats, lambda: estimate(growth))[0]),
            "note": f"The partial-insurance fit has {size}, and includes its standard errors.",
        }
    ]
