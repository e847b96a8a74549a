"""The estimates on a user's panel, with what they rest on and what they could not tell."""

from dataclasses import replace

from incomerisk.bpp.exhibits.columns import estimates_table
from incomerisk.bpp.exhibits.labels import BY_YEAR, in_words, symbol
from incomerisk.bpp.records import PanelFit
from incomerisk.exhibits.table import Table
from incomerisk.samples.records import PanelAccount
from incomerisk.study import exhibit


@exhibit("panel_bpp", "Partial insurance in your panel", "panel", fit="panel")
def panel_table(fit: PanelFit, account: PanelAccount) -> Table:
    table = estimates_table({"all": fit}, by_year=True)
    spans = {
        row: f"{symbol(row.rpartition('_')[0])} in {first}" + f"–{last}" * (last > first)
        for row, (first, last) in fit["periods"].items()
    }
    return replace(
        table,
        row_labels={**table.row_labels, **spans},
        notes=[*table.notes, *account["notes"], *panel_notes(fit)],
        warnings=[*account["warnings"], *table.warnings, *panel_warnings(fit)],
    )


def panel_notes(fit: PanelFit) -> list[str]:
    """The rows used, the spacing, and what is held or tied."""
    return [_rows(fit), _spacing(fit), *_held(fit)]


def panel_warnings(fit: PanelFit) -> list[str]:
    said = []
    if fit["trending"]:
        said.append(
            f"Mean growth of {' and '.join(fit['trending'])} is not zero, and the estimator takes "
            "it for shocks: remove the effects of year and age in a first stage."
        )
    if fit["consumption_unused"]:
        said.append("Consumption is not used: too few households have its growth beside income's.")
    return said


def _rows(fit: PanelFit) -> str:
    rows = fit["rows"]
    reasons = {
        "with nothing observed that it uses": rows["blank"],
        "that are a household's only observation": rows["alone"],
        "whose step to the previous and next observation is rare in the panel": rows["rare_step"],
    }
    left_out = sum(reasons.values())
    why = "; ".join(f"{count:,} {reason}" for reason, count in reasons.items() if count)
    return (
        f"The estimator used {rows['used']:,} of {rows['used'] + left_out:,} rows and left out "
        + (f"{left_out:,}: {why}." if left_out else "none.")
    )


def _spacing(fit: PanelFit) -> str:
    steps = " or ".join(map(str, fit["steps"])) + (" year" if fit["steps"] == [1] else " years")
    first, last = fit["years"]
    said = f"Income growth is over {steps}, in {first}–{last}; every parameter is per year."
    dated = {row.rpartition("_")[0] for row in fit["periods"]}
    if dated:
        said += (
            " Years that the panel cannot tell apart share a row and a variance, and the variance "
            "without a year is the mean over all years."
        )
    if tied := [symbol(s) for s in BY_YEAR if s in fit["estimates"] and s not in dated]:
        said += f" The waves identify just one value for all years of {', '.join(tied)}."
    return said


def _held(fit: PanelFit) -> list[str]:
    specification, held, said = fit["specification"], fit["held"], []
    asked = specification.get("moving_average")
    if "theta" in held and (asked or asked is None and not specification.get("time_aggregation")):
        said.append(
            "θ is held at zero, since these waves do not identify it: that takes income in "
            "adjacent years, and enough waves. If it is not zero, σ²_ε and ψ absorb it."
        )
    if "phi" in held:
        said.append("Without consumption, this is the income process alone.")
    elif "var_u" in held:
        said.append(in_words("var_u is held at zero for want of waves, so var_xi includes it."))
    return said
