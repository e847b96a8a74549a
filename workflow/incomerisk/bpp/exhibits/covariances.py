"""The covariances of growth rates, year by year."""

from incomerisk.bpp.exhibits.labels import STATISTICS
from incomerisk.bpp.records import Moments, Selection, Summary
from incomerisk.exhibits.table import Table, cells
from incomerisk.study import exhibit


@exhibit("bpp_table_3", "Table 3: Autocovariances of income growth")
def income_table(moments: Moments, selection: Selection) -> Table:
    return covariance_table(moments["income"], selection["missing"])


@exhibit("bpp_table_4", "Table 4: Autocovariances of consumption growth")
def consumption_table(moments: Moments, selection: Selection) -> Table:
    return covariance_table(moments["consumption"], selection["missing"])


@exhibit("bpp_table_5", "Table 5: Covariances of consumption and income growth")
def cross_table(moments: Moments, selection: Selection) -> Table:
    return covariance_table(moments["cross"], selection["missing"])


def _product(name: str) -> str:
    first, second, lead = list(name)
    if first == second and lead == "0":
        return f"var(Δ{first}_t)"
    return f"cov(Δ{first}_t, Δ{second}_" + (f"{{t+{lead}}})" if lead != "0" else "t)")


def covariance_table(columns: dict[str, Summary], missing: list[str]) -> Table:
    """Mean products of growth rates by year."""
    years = sorted({year for column in columns.values() for year in column["estimates"]})
    tests = ("chi_squared", "p_zero", "p_equal")
    entries = [
        (year, name, *column["estimates"].get(year, [None]))
        for year in years
        for name, column in columns.items()
    ]
    entries += [(t, name, c["statistics"].get(t)) for t in tests for name, c in columns.items()]
    note = (
        "Mean products of the unexplained growth of log income y and imputed log consumption c, "
        "over the households that have both; standard errors in parentheses. The joint tests allow "
        "any correlation within a household; χ² is that of zero in every year."
    )
    return Table(
        cells(entries),
        row_labels={test: STATISTICS[test][0] for test in tests},
        column_labels={name: _product(name) for name in columns},
        notes=[note, *missing],
        digits=dict.fromkeys(years, 4) | {test: STATISTICS[test][1] for test in tests},
        sections={tests[0]: "Joint tests"},
        stub="Year t",
    )
