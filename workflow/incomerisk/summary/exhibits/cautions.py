"""The names of the columns, and what each brings with it from its study."""

from typing import TypedDict

from incomerisk.abe.records import Estimate as AbeEstimate
from incomerisk.bpp.records import Selection
from incomerisk.gs.exhibits.cautions import variance_warnings
from incomerisk.gs.records import Estimate as GsEstimate
from incomerisk.kaplan.exhibits.wording import mixing_warning
from incomerisk.kaplan.records import Estimate as KaplanEstimate

NAMES = {"data": "Data", "gs": "Guvenen–Smith", "abe": "Alan–Browning–Ejrnæs", "kaplan": "Kaplan"}


class Estimates(TypedDict):
    """The benchmark of each study."""

    gs: GsEstimate
    bpp: Selection
    abe: AbeEstimate
    kaplan: KaplanEstimate


def _clauses(estimates: Estimates) -> dict[str, list[str]]:
    """In words, since the studies give φ and ψ other meanings than BPP do."""
    gs, abe, kaplan = estimates["gs"], estimates["abe"], estimates["kaplan"]
    holds: dict[str, dict[str, object]] = {
        "gs": {
            "learning and insurance assumed, for want of consumption": not gs["consumption"],
            "misses the data's variances": variance_warnings(gs),
            "on a bound": gs["on_bound"],
            "partly unidentified": gs["unidentified"],
            "search not converged": "search" in gs and not gs["search"]["converged"],
        },
        "abe": {
            # Not its test of fit: the nominal p-value rejects a true model far too often.
            "partly unidentified": abe["flags"],
            "another minimum fits about as well": abe["contested"],
            "search not converged": not abe["fit"]["converged"],
            "levels not estimated, since household means are removed": abe["sample"]["demeaned"],
        },
        "kaplan": {
            "on a bound": "bound" in kaplan["marks"].values(),
            "partly unidentified": "unidentified" in kaplan["marks"].values(),
            "chains not mixed": not kaplan["mixed"],
        },
    }
    return {key: [clause for clause, true in own.items() if true] for key, own in holds.items()}


def warning(estimates: Estimates) -> str:
    """What is amiss with each model's estimate, in a few words. Empty if nothing is."""
    found = [f"{NAMES[k]}: {', '.join(own)}." for k, own in _clauses(estimates).items() if own]
    return " ".join(["Cautions on the estimates.", *found]) if found else ""


def warnings(estimates: Estimates) -> list[str]:
    """The same, and the numbers behind it."""
    misses = "; ".join(variance_warnings(estimates["gs"]))
    details = {
        "gs": [f"{misses}."] if misses else [],
        "kaplan": mixing_warning(estimates["kaplan"]),
    }
    return [warning(estimates), *(f"{NAMES[k]}: {t}" for k, own in details.items() for t in own)]


def stand_ins(estimates: Estimates) -> dict[str, str]:
    stand_in = estimates["gs"].get("stand_in")
    return {"gs": stand_in} if stand_in else {}
