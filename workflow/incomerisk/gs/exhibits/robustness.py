"""The estimates under the other assumptions of Appendix D."""

from incomerisk.exhibits.table import Table
from incomerisk.gs.data.records import Facts
from incomerisk.gs.exhibits.estimates import Intervals, Truth, variants_table
from incomerisk.gs.records import Estimate
from incomerisk.study import exhibit


@exhibit("gs_table_s6", "Table S.VI: Estimates under other assumptions")
@exhibit("gs_table_s7", "Table S.VII: Estimates with preferences or the limit fixed")
def robustness_table(
    estimates: list[Estimate],
    facts: Facts,
    columns: dict[str, str],
    intervals: Intervals,
    truth: Truth,
) -> Table:
    return variants_table(estimates, facts, columns, intervals, truth)
