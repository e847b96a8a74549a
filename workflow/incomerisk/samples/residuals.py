"""First-stage regressions that take observed characteristics out of a variable.

The bootstraps repeat these hundreds of times on wide designs, so they solve the normal equations
themselves, sparsely where they can. The tests hold them to statsmodels.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy import sparse

Term = str | tuple[str, ...]


def _indicators(frame: pd.DataFrame, term: Term) -> sparse.csr_array:
    """One indicator for each value of a term. A missing value is a category of its own."""
    columns = [term] if isinstance(term, str) else list(term)
    cell = frame.groupby(columns, dropna=False, observed=True).ngroup().to_numpy()
    return sparse.csr_array((np.ones(len(cell)), cell, np.arange(len(cell) + 1)))


def dummies(frame: pd.DataFrame, terms: Sequence[Term]) -> np.ndarray:
    """The indicators of all terms side by side, with no base category left out."""
    return np.hstack([np.empty((len(frame), 0)), *(_indicators(frame, t).toarray() for t in terms)])


def _solve_normal_equations(gram: np.ndarray, with_outcome: np.ndarray) -> np.ndarray:
    size = np.sqrt(np.where(np.diag(gram) > 1e-9, np.diag(gram), 1.0))
    inverse = np.linalg.pinv(gram / np.outer(size, size), rcond=1e-11, hermitian=True)
    return inverse @ (with_outcome / size) / size


def coefficients(design: np.ndarray, outcome: np.ndarray) -> np.ndarray:
    """Least squares, with collinear columns allowed."""
    return _solve_normal_equations(design.T @ design, design.T @ outcome)


def _slopes(design: sparse.csr_array, centred_outcome: np.ndarray) -> np.ndarray:
    """The same with a constant, keeping the design sparse."""
    total = design.sum(axis=0)
    gram = (design.T @ design).toarray() - np.outer(total, total) / design.shape[0]
    return _solve_normal_equations(gram, design.T @ centred_outcome)


def residualise(
    frame: pd.DataFrame,
    outcome: str,
    categorical: Sequence[Term] = (),
    numeric: Sequence[str] = (),
    kept: Sequence[Term] = (),
) -> pd.Series:
    """Residuals of `outcome` on a constant, dummies and numeric controls; NaN where one is missing.

    A tuple of columns is their interaction.
    Dummies for the terms in `kept` (age, say) enter the regression, but their effect stays in the
    result. The result has mean zero either way.
    """
    usable = np.isfinite(frame[[outcome, *numeric]].to_numpy(float, na_value=np.nan)).all(axis=1)
    result = np.full(len(frame), np.nan)
    if usable.any():
        rows = frame[usable]
        values, controls = rows[outcome].to_numpy(float), rows[list(numeric)].to_numpy(float)
        blocks = [sparse.csr_array(controls - controls.mean(axis=0))]
        blocks += [_indicators(rows, term) for term in categorical]
        if count := sum(block.shape[1] for block in blocks):
            design = sparse.hstack([*blocks, *(_indicators(rows, t) for t in kept)], format="csr")
            values = values - design[:, :count] @ _slopes(design, values - values.mean())[:count]
        result[usable] = values - values.mean()
    return pd.Series(result, index=frame.index, name=outcome)
