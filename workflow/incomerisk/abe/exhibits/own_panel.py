"""Tables 2 and A.1 and the fit on a user's panel, with an account of its rows."""

from dataclasses import replace

from incomerisk.abe.exhibits.fit import fit_table, table_a1
from incomerisk.abe.exhibits.notes import sample_notes
from incomerisk.abe.exhibits.population import table_2
from incomerisk.abe.records import Estimate
from incomerisk.exhibits.table import Table
from incomerisk.samples.records import PanelAccount
from incomerisk.study import exhibit


def with_account(table: Table, panel: Estimate, account: PanelAccount) -> Table:
    """The reader's sentences go before those on the rows that the estimator used."""
    place = table.notes.index(sample_notes(panel)[0])
    notes = [*table.notes[:place], *account["notes"], *table.notes[place:]]
    return replace(table, notes=notes, warnings=[*account["warnings"], *table.warnings])


@exhibit("panel_abe", "How income processes and preferences differ in your panel", "panel")
def panel_table(panel: Estimate, account: PanelAccount) -> Table:
    return with_account(table_2(panel), panel, account)


@exhibit("panel_abe_parameters", "Distribution parameters in your panel", "panel")
def panel_parameters(panel: Estimate, account: PanelAccount) -> Table:
    return with_account(table_a1(panel), panel, account)


@exhibit("panel_abe_fit", "The fit of the auxiliary parameters in your panel", "panel")
def panel_fit(panel: Estimate, account: PanelAccount) -> Table:
    return with_account(fit_table(panel), panel, account)
