"""What `incomerisk check FILE` says about a user's panel, before anything is estimated."""

import textwrap
from collections.abc import Callable, Mapping
from os import PathLike
from typing import Any

import pandas as pd

from incomerisk.abe.data import own_panel as abe
from incomerisk.bpp.data import own_panel as bpp
from incomerisk.gs.data import own_panel as gs
from incomerisk.samples.layout import AMOUNTS, Layout
from incomerisk.samples.read_panel import panel_and_account
from incomerisk.samples.spacing import spacing_in_words, steps, waves

OBSTACLES: dict[str, Callable[[pd.DataFrame], str | None]] = {
    "panel_gs": gs.obstacle,
    "panel_bpp": bpp.obstacle,
    "panel_abe": abe.obstacle,
}
WIDTH = 100


def _gaps(panel: pd.DataFrame, column: str) -> int:
    """The households that miss a wave between their first and their last."""
    seen = panel.dropna(subset=column)
    wave = seen["year"].rank(method="dense").groupby(seen["id"])
    return int((wave.max() - wave.min() + 1 > wave.size()).sum())


def _amount(panel: pd.DataFrame, role: str, layout: Layout) -> list[str]:
    column = f"log_{role}"
    logs = panel[column].dropna()
    if logs.empty:
        return ["None. Each estimator fits the income process alone."]
    in_levels = role in layout.sources
    source = layout.sources[role if in_levels else column]
    apart = steps(panel, column)
    shares = ", ".join(f"{step} ({count:,})" for step, count in apart.items())
    low, middle, high = logs.quantile([0.01, 0.5, 0.99])
    return [
        f"{len(logs):,} values from the column {source}, read as "
        f"{'levels' if in_levels else 'logs'}, {spacing_in_words(waves(panel, column))}.",
        f"Years between a household's observations (how often): {shares or 'none'}.",
        f"Households that miss a wave and return: {_gaps(panel, column):,}.",
        f"Logs: median {middle:.2f}, 1st to 99th percentile {low:.2f} to {high:.2f}, "
        f"standard deviation {logs.std():.2f}.",
    ]


def describe_panel(path: str | PathLike[str], settings: Mapping[str, Any]) -> str:
    """The panel as the `panel_*` keys of `settings` read it. One that is refused raises."""
    layout = Layout.of(settings)
    panel, account = panel_and_account(path, layout)
    rows = panel.groupby("id").size()
    span = (
        f"Ages {panel['age'].min()} to {panel['age'].max()}. A household has {rows.min()} to "
        f"{rows.max()} rows, and {rows.median():g} at the median."
    )
    verdicts = {target: obstacle(panel) for target, obstacle in OBSTACLES.items()}
    sections = {
        str(path): [*account["notes"], span],
        **{role.capitalize(): _amount(panel, role, layout) for role in AMOUNTS},
        "Suspicious": account["warnings"] or ["Nothing found."],
        "Estimators, with their default settings": [
            f"{target} cannot run: {why}" if why else f"{target} can run."
            for target, why in verdicts.items()
        ],
    }
    wrapped = textwrap.TextWrapper(WIDTH, initial_indent="  ", subsequent_indent="    ").fill
    return "\n\n".join("\n".join([head, *map(wrapped, lines)]) for head, lines in sections.items())
