"""The 2008 draft's tables of the structural estimation."""

import numpy as np

from incomerisk.exhibits.table import Table, cells
from incomerisk.gs.data.records import Facts
from incomerisk.gs.exhibits.estimates import Intervals, Truth, variants_table
from incomerisk.gs.exhibits.experiments import monte_carlo_table
from incomerisk.gs.model.parameters import FIRST_AGE, WORKING_YEARS
from incomerisk.gs.records import Batches, Estimate
from incomerisk.gs.settings import Column
from incomerisk.study import exhibit


@exhibit(
    "gs2008_table_2",
    "Draft Table 2: Fixed parameters of the Monte Carlo",
    "model",
    settings="draft_settings",
)
def draft_table_2(settings: Column) -> Table:
    """The settings that the draft's Monte Carlo holds fixed, as the config has them."""
    fixed, environment = settings["fixed"], settings["environment"]
    rows = {
        "delta": ("Discount factor δ", fixed["delta"]),
        "interest_rate": ("Risk-free rate r", round(1 / environment["bond_price"] - 1, 6)),
        "risk_aversion": ("Relative risk aversion φ", fixed["risk_aversion"]),
        "working_years": ("Working years R", WORKING_YEARS),
        "retired_years": (
            "Years in retirement T − R",
            environment["last_age"] - FIRST_AGE + 1 - WORKING_YEARS,
        ),
    }
    entries = [
        (row, "value", np.nan if value is None else value) for row, (_, value) in rows.items()
    ]
    note = "These are the inputs of the experiment behind the draft's Table 3."
    return Table(
        cells(entries), {row: label for row, (label, _) in rows.items()}, {"value": "Value"}, [note]
    )


@exhibit("gs2008_table_3", "Draft Table 3: Monte Carlo results", draft="experiments.draft")
def draft_table_3(draft: Batches) -> Table:
    titles = {"true": "True", "estimate": "Estimate"}
    return monte_carlo_table({"estimate": draft}, titles, {"estimate": "true"}, draft=True)


@exhibit("gs2008_table_4", "Draft Table 4: Estimates of the HIP and RIP models")
def draft_table_4(
    estimates: list[Estimate],
    facts: Facts,
    columns: dict[str, str],
    intervals: Intervals,
    truth: Truth,
) -> Table:
    return variants_table(estimates, facts, columns, intervals, truth, draft=True)
