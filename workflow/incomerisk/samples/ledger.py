"""Sample selection that keeps its own books: what each step dropped and what remained."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from incomerisk.errors import InputError
from incomerisk.samples.records import Step


@dataclass(frozen=True)
class Ledger:
    """A sample and the steps that led to it. Each step returns a new ledger.

    It counts distinct values of the column `unit`, or rows if that is None.
    """

    sample: pd.DataFrame
    source: str
    unit: str | None
    steps: tuple[Step, ...]

    @classmethod
    def open(
        cls,
        sample: pd.DataFrame,
        source: str,
        unit: str | None = None,
        row: str = "initial",
        label: str = "Initial sample",
    ) -> "Ledger":
        """Start from `sample`. `source`, such as "PSID", names it in error messages."""
        return cls(sample, source, unit, ()).record(row, label, sample)

    def keep(self, row: str, label: str, condition: ArrayLike) -> "Ledger":
        """Keep the rows that meet `condition`. A missing value does not meet it."""
        return self.record(row, label, self.sample[self._mask(condition)])

    def drop_whole(self, row: str, label: str, condition: ArrayLike, by: str) -> "Ledger":
        """Drop all rows of each `by` (a person, say) that meets `condition` in any row."""
        owners = self.sample[by]
        return self.keep(row, label, ~owners.isin(owners[self._mask(condition)]))

    def record(self, row: str, label: str, sample: pd.DataFrame) -> "Ledger":
        """Book a step that leaves `sample`."""
        remain = len(sample) if self.unit is None else int(sample[self.unit].nunique())
        if remain == 0:
            raise InputError(f"{self.source}: no one is left after the selection step '{label}'")
        dropped = self.steps[-1]["remain"] - remain if self.steps else None
        step = Step(row=row, label=label, dropped=dropped, remain=remain)
        return replace(self, sample=sample, steps=(*self.steps, step))

    def assign(self, **columns: Any) -> "Ledger":
        """Add or replace columns, as `DataFrame.assign` does, without booking a step."""
        return replace(self, sample=self.sample.assign(**columns))

    def _mask(self, condition: ArrayLike) -> np.ndarray:
        if isinstance(condition, pd.Series):
            return condition.to_numpy(dtype=bool, na_value=False)
        return np.asarray(condition, dtype=bool)
