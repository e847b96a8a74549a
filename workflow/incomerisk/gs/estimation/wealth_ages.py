"""Over which households and ages the model's median ratio of wealth to income is taken."""

import numpy as np

from incomerisk.gs.estimation.gaps import Cells, cells
from incomerisk.gs.model.parameters import Environment


def wealth_cells(income: Cells, environment: Environment) -> Cells:
    """The cells with income or, for `equal` ages, whole lives up to the last age seen.

    A simulation follows every household up to the last one that is seen at that age.
    """
    if environment.wealth_ages == "observed":
        return income
    last = int(income.year.max())
    followed = int(income.household[income.year == last].max()) + 1
    return cells(np.ones((followed, last + 1), bool))
