"""What this run's files lack, and which of the paper's counts they therefore cannot give."""

from incomerisk.bpp.records import Selection
from incomerisk.samples.wording import year_ranges

PAPERS_CE_YEARS = range(1980, 2005)  # Table A2 starts from all of them
BEFORE_EXTRACT = (
    "initial",
    "spending",
    "months",
    "late",
    "zero_income",
    "missing",
    "marital",
    "cohort",
    "age",
)


def coverage(selection: Selection) -> list[str]:
    """The sentences on the files, less those that concern only the estimates' first stage."""
    return [said for said in selection["missing"] if not said.startswith(("City", "Federal"))]


def years_lacking(selection: Selection, survey: str) -> str:
    """Why no count from this survey is comparable, if years of the paper's sample are absent."""
    found = [said for said in selection["missing"] if said.startswith(f"The {survey} files lack")]
    return "".join(f"t{said[1:]}" for said in found)


def psid_not_comparable(selection: Selection) -> dict[str, str]:
    dropped = {step["row"]: step["dropped"] for step in selection["psid"]["steps"]}
    reasons = {"*": years_lacking(selection, "PSID")}
    if not dropped["latino"]:
        why = "the individual file has no Latino sample"
        reasons |= dict.fromkeys(("initial,remain", "latino,dropped"), why)
    return reasons


def ce_not_comparable(selection: Selection) -> dict[str, str]:
    """The last count rests on the sample's own years; the first ones on later years too."""
    if why := years_lacking(selection, "CE"):
        return {"*": why}
    if selection["ce"]["steps"][0]["row"] == "extract":
        why = "the CE extract has already passed the earlier steps"
        return dict.fromkeys([*(f"{row},*" for row in BEFORE_EXTRACT), "incomplete,dropped"], why)
    if absent := set(PAPERS_CE_YEARS) - set(selection.get("ce_years", PAPERS_CE_YEARS)):
        why = f"the paper starts from all years to 2004, and the files lack {year_ranges(absent)}"
        return dict.fromkeys(("initial,*", "spending,*", "months,*", "late,dropped"), why)
    return {}
