"""How a study declares itself and its exhibits. Every call of Snakemake imports this."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])
Source = Literal["surveys", "model", "panel"]


@dataclass(frozen=True)
class Study:
    """A study, and the data of its paper.

    The report prints its `question` and its `headline` exhibit, and says what replicates in that or
    in the table `judged_by`. `exhibits` orders the modules of its `exhibits/`.
    """

    title: str
    question: str = ""
    headline: str = ""
    judged_by: str = ""
    exhibits: tuple[str, ...] = ()
    family_waves: range = range(0)
    wealth_waves: tuple[int, ...] = ()
    ce_years: range = range(0)
    early_ce: bool = False


def exhibit(
    id: str, title: str, source: Source = "surveys", **reads: str | float | None
) -> Callable[[Function], Function]:
    """Declare that a function makes a `Table`, or a `Figure` if `id` holds `_figure_`.

    Each argument without a default gets the result of its own name, from those that the study's
    rule file offers. A keyword names another result, or a part of one as in `fit="estimates.mine"`;
    a number or a truth value is passed as it is. The catalogue reads the declaration from the
    source, without importing it, so these arguments must be literals.
    """
    return lambda function: function


@dataclass(frozen=True)
class Given:
    """A setting among a study's results: it reaches the exhibit as it is, not as a file to read."""

    value: Any
