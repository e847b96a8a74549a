"""What an estimate of the demand for food on the synthetic surveys should find."""

import numpy as np
import pandas as pd

from incomerisk.surveys.synthetic import economy


def true_demand(base_education: int, nominal: bool) -> dict[str, float]:
    """Coefficients by regressor, where the base has this schooling, no children, and is Western.

    The demand is in real consumption. So prices and years have no single true value, and in a
    `nominal` equation nor has any part of the elasticity: there, inflation passes for consumption.
    """
    base = {"education": base_education, "children": 0, "family_size": 3, "race": 2, "region": 4}
    changes: dict[str, dict[str, int]] = {"log_c": {}, "white": {"race": 1}}
    changes |= {f"log_c:education_{n}": {"education": n} for n in (1, 2, 3) if n != base_education}
    changes |= {f"log_c:children_{n}": {"children": n} for n in (1, 2, 3)}
    changes |= {f"region_{n}": {"region": n} for n in (1, 2, 3)}
    changes |= {"family_size": {"family_size": 4}}
    people = pd.DataFrame([base | change for change in changes.values()])
    people = people.assign(year=1992, consumption=economy.DOLLARS)
    slopes = economy.budget_elasticity(people).to_numpy()
    levels = np.log(economy.food_spending(people).to_numpy())
    effects = slopes - slopes[0] + levels - levels[0]
    true = dict(zip(changes, effects.tolist(), strict=True)) | {"log_c": float(slopes[0])}
    return {name: value for name, value in true.items() if not (nominal and "log_c" in name)}
