"""Out-of-sample checks of the imputation: fit on half of the CE, impute the other half."""

import numpy as np
import pandas as pd

from incomerisk.checkpoints import Checkpoints, replicate, split_failures
from incomerisk.errors import InputError
from incomerisk.gs.data.ce import ce_notes
from incomerisk.gs.data.demand import Specification, instruments
from incomerisk.gs.data.records import Split, Splits, Validation
from incomerisk.gs.data.settings import DemandSettings, SplitCounts
from incomerisk.imputation.demand import dummies, estimate_demand, impute_log_consumption
from incomerisk.randomness import stream
from incomerisk.regression import least_squares

SIGNIFICANCE = 0.05


def first_half(years: pd.Series, rng: np.random.Generator) -> np.ndarray:
    """A mask of a random half of each year's households, rounded down."""
    draws = pd.Series(rng.random(len(years)), years.index).groupby(years)
    return (draws.rank() <= draws.transform("size") / 2).to_numpy()


def regress(outcome: np.ndarray, regressors: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
    """Least-squares slopes beside a constant, their p-values, and R²."""
    varies = np.ptp(regressors, axis=0) > 0
    fit = least_squares(outcome, np.column_stack([regressors[:, varies], np.ones(len(outcome))]))
    slopes, p_values = np.zeros(len(varies)), np.ones(len(varies))
    slopes[varies], p_values[varies] = fit.params[:-1], fit.pvalues[:-1]
    return slopes, p_values, fit.rsquared


def prediction_statistics(
    actual: np.ndarray, imputed: np.ndarray, characteristics: np.ndarray
) -> Split:
    """Imputed on actual consumption, with and without its square; the error on characteristics."""
    (slope,), _, r2 = regress(imputed, actual[:, None])
    _, (_, of_square), _ = regress(
        imputed, np.column_stack([actual, (actual - actual.mean()) ** 2])
    )
    _, of_characteristics, error_r2 = regress(imputed - actual, characteristics)
    return {
        "slope": slope,
        "constant": imputed.mean() - slope * actual.mean(),
        "r2": r2,
        "correlation": np.corrcoef(actual, imputed)[0, 1],
        "square_significant": float(of_square < SIGNIFICANCE),
        "error_r2": error_r2,
        "error_significant": float(np.sum(of_characteristics < SIGNIFICANCE)),
    }


class SplitHalves:
    """One CE sample, prepared once for many splits. Split `i` depends on the seed and `i` alone."""

    def __init__(self, ce: pd.DataFrame, settings: DemandSettings, seed: int) -> None:
        specification = Specification.supported_by(ce, settings)
        design = specification.design(ce)
        complete = (
            np.isfinite(design.controls.join(instruments(ce, settings))).all(axis=1).to_numpy()
        )
        self.ce, self.design = ce[complete], design.take(np.flatnonzero(complete))
        self.actual = specification.log_consumption(self.ce)
        self.instruments = instruments(self.ce, settings)
        self.least_elasticity, self.seed = settings["least_elasticity"], seed
        knots = sorted(settings["age_knots"])
        group = pd.Series(np.searchsorted(knots, self.ce["age"], side="right"), self.ce.index)
        ages = dummies(group, range(1, len(knots) + 1), "age")
        self.characteristics = ages.join(self.design.controls.drop(columns="white")).to_numpy()

    def predict(self, index: int) -> tuple[np.ndarray, np.ndarray]:
        """The positions of the control group, and its imputed log consumption."""
        chosen = first_half(self.ce["year"], stream(self.seed, "gs", "split_half", index))
        used, control = np.flatnonzero(chosen), np.flatnonzero(~chosen)
        fit = estimate_demand(
            self.design.take(used), self.actual.iloc[used], self.instruments.iloc[used]
        )
        imputed = impute_log_consumption(fit, self.design.take(control), self.least_elasticity)
        return control, imputed.to_numpy()

    def statistics(self, index: int) -> Split:
        control, imputed = self.predict(index)
        actual = self.actual.to_numpy()[control]
        return prediction_statistics(actual, imputed, self.characteristics[control])

    def summary(self, records: list[Split]) -> Splits:
        """The statistics of these splits, and the households of the one with the median slope."""
        done, sentence = split_failures(records)
        if not done:
            raise InputError(f"CE: no half sample gives a usable food demand. {sentence}")
        median = sorted(done, key=lambda record: record["slope"])[len(done) // 2]
        control, imputed = self.predict(median["replication"])
        return {
            "splits": done,
            "median": median,
            "actual": self.actual.to_numpy()[control].round(3).tolist(),
            "imputed": imputed.round(3).tolist(),
            "characteristics": self.characteristics.shape[1],
            "notes": [sentence, *ce_notes(self.ce)],
        }


def validate(
    ce: pd.DataFrame,
    demand: DemandSettings,
    counts: SplitCounts,
    seed: int,
    stores: dict[str, Checkpoints],
) -> Validation:
    """The supplement's exercise, the draft's shorter one, and the draft's on 1980-92 alone."""
    everyone, draft = SplitHalves(ce, demand, seed), counts["draft_splits"]
    indices = range(max(counts["splits"], draft))
    records = replicate(everyone.statistics, indices, stores["pooled"], "Split halves")
    whole, short = everyone.summary(records[: counts["splits"]]), everyone.summary(records[:draft])
    if ce["early"].nunique() == 1:
        short["notes"].append("With one survey, the draft's Figures 7 and 8 are the same.")
        return {"supplement": whole, "draft": short, "later": short}
    later = SplitHalves(ce[~ce["early"]], demand, seed)
    records = replicate(later.statistics, range(draft), stores["later"], "Split halves from 1980")
    summary = later.summary(records)
    del summary["notes"][1:]
    return {"supplement": whole, "draft": short, "later": summary}
