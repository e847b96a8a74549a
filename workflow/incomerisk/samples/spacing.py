"""How often a long panel, with the columns `id` and `year`, observes its households."""

import pandas as pd

from incomerisk.samples.wording import year_ranges


def waves(panel: pd.DataFrame, column: str = "log_income") -> list[int]:
    """The years in which `column` is observed."""
    return sorted(map(int, panel.loc[panel[column].notna(), "year"].unique()))


def steps(panel: pd.DataFrame, column: str = "log_income") -> dict[int, int]:
    """How often a household's next observation of `column` comes so many years after the last."""
    seen = panel[panel[column].notna()].sort_values("year")
    counts = seen.groupby("id")["year"].diff().dropna().astype(int).value_counts().sort_index()
    return dict(zip(counts.index.tolist(), counts.tolist(), strict=True))


def usual_step(panel: pd.DataFrame, column: str = "log_income") -> int | None:
    """The commonest of the `steps`. None if no household is observed twice."""
    counts = steps(panel, column)
    return max(counts, key=counts.__getitem__, default=None)


def spacing_in_words(years: list[int]) -> str:
    """`every year in 1993-1997, then every 2 years in 1997-2013`."""
    runs: list[list[int]] = []
    for earlier, later in zip(years, years[1:], strict=False):
        if runs and runs[-1][2] == later - earlier:
            runs[-1][1] = later
        else:
            runs.append([earlier, later, later - earlier])
    if not 1 <= len(runs) <= 3:
        return f"in {year_ranges(years) or 'no year'}"
    return ", then ".join(
        f"every {'year' if step == 1 else f'{step} years'} in {first}-{last}"
        for first, last, step in runs
    )
