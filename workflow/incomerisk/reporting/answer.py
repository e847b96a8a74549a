"""The answer to the package's question, and each study's standing, in sentences from results."""

from collections.abc import Sequence

from incomerisk.exhibits.record import Heading, is_table
from incomerisk.reporting.scorecard import Comparison, compare, headline

RISK, INSURANCE = "summary_table_risk", "summary_table_insurance"
MODELS = {"gs": "Guvenen and Smith", "abe": "Alan, Browning and Ejrnæs", "kaplan": "Kaplan"}
STANDING = {
    "Replicates": ("exact", "close"),
    "Too imprecise to tell": ("inconclusive",),
    "Does not replicate": ("differs",),
}


def _row(records: Sequence[Heading], name: str, row: str) -> dict[str, float]:
    """The numbers in one row of a table, by column."""
    tables = [record for record in records if record["id"] == name and is_table(record)]
    cells = [cell for table in tables if is_table(table) for cell in table["cells"]]
    return {
        c["column"]: c["value"] for c in cells if c["row"] == row and isinstance(c["value"], float)
    }


def _span(shares: Sequence[float]) -> str:
    low, high = (f"{share:.0%}".replace("-", "−") for share in (min(shares), max(shares)))
    return low if low == high else f"{low} to {high}"


def _over_readings(records: Sequence[Heading]) -> str:
    """How far Guvenen and Smith's share moves with choices that their paper leaves open."""
    every, fitting = (
        [
            share
            for end in ("low", "high")
            for share in _row(records, RISK, f"{name}_{end}").values()
        ]
        for name in ("readings", "fitting")
    )
    if not every:
        return ""
    where = f" ({_span(fitting)} where they fit the data's variances)" if fitting else ""
    return f" Other readings and estimators put {MODELS['gs']}'s at {_span(every)}{where}."


def answer(records: Sequence[Heading]) -> list[tuple[str, str]]:
    """A heading and its sentences on risk, on insurance, and on how far to trust them."""
    found = []
    known = _row(records, RISK, "known_at_entry")
    low, high = (_row(records, RISK, f"known_{end}") for end in ("low", "high"))
    each = [
        f"{share:.0%} in {MODELS[model]}'s"
        + " model" * (n == 0)
        + (f" ({_span([low[model], high[model]])})" if model in low and model in high else "")
        for n, (model, share) in enumerate(known.items())
    ]
    if each:
        text = "The share of the variance of lifetime income that is known at entry is"
        found.append(
            ("Risk", f"{text} {', '.join(each)}. The rest is risk.{_over_readings(records)}")
        )
    phi, psi = (_row(records, INSURANCE, row) for row in ("phi", "psi"))
    true = _row(records, INSURANCE, "true_persistent")
    if "data" in phi and "data" in psi:
        text = (
            f"By Blundell, Pistaferri and Preston's method, {phi['data']:.0%} of a permanent shock "
            f"to income reaches consumption, and {psi['data']:.0%} of a transitory one."
        )
        aggregated = _row(records, "bpp_table_time_aggregation", "phi").get("all")
        if aggregated is not None:
            text += f" If shocks come all through the year, the first is {aggregated:.0%}."
        if both := [model for model in true if model in phi]:
            text += (
                f" In the estimated models {_span([true[model] for model in both])} of a "
                f"persistent shock does, which that method reads as "
                f"{_span([phi[model] for model in both])}."
            )
        found.append(("Insurance", text))
    cautions = next((r.get("warnings", []) for r in records if r["id"] == RISK), [])
    found.append(("Trust", " ".join([headline(compare(records)), *cautions[:1]])))
    return found


def standing(comparisons: Sequence[Comparison], name: str) -> dict[str, list[str]]:
    """The estimates of `TABLE.COLUMN`, or of a table's first column, by how they fare."""
    name, _, column = name.partition(".")
    judged = [c for c in comparisons if c.table["id"] == name and not c.reason and not c.kind]
    first = [c for c in judged if c.cell["column"] == (column or judged[0].cell["column"])]
    return {
        words: rows
        for words, verdicts in STANDING.items()
        if (rows := [c.against for c in first if c.verdict in verdicts])
    }
