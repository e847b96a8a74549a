"""What a data folder holds, what each study still needs, and where to get it."""

import textwrap
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from incomerisk.errors import InputError
from incomerisk.study import Study
from incomerisk.surveys import ce, psid, psid_files
from incomerisk.surveys.ce_interview_files import complete_quarters, find_interview_files
from incomerisk.surveys.crosswalk import WAVES
from incomerisk.surveys.jumps import find_jumps
from incomerisk.surveys.psid_people import has_links
from incomerisk.surveys.sources import survey_files, survey_folder

WIDTH = 100
WHERE = {
    "PSID": "PSID files: register at https://psidonline.isr.umich.edu, download the packaged "
    "files and put the zip archives in psid/.",
    "Interview": "CE Interview files: https://www.bls.gov/cex/pumd_data.htm; put the yearly zip "
    "archives in ce/.",
    "cexall": "cexall.dta: in Blundell, Pistaferri and Preston's archive, "
    "https://www.openicpsr.org/openicpsr/project/113270; put it in ce/.",
    "1972-73": "1972-73 CE: ICPSR's Survey of Consumer Expenditures, 1972-1973; docs/data.md lists "
    "the columns of ce/ce_1972_73.csv.",
}


@dataclass(frozen=True)
class Holdings:
    family_waves: list[int]
    wealth_waves: list[int]
    linked_waves: list[int]
    people: int
    absent_variables: dict[int, dict[str, str]]
    interview_years: list[int]
    extract_households: int
    early_households: int
    jumps: Sequence[str] = ()


def _jump_report(tables: list[psid_files.RawTable], folder: Path) -> list[str]:
    try:
        heads, _ = psid.tidy_tables(tables, folder)
    except InputError as error:
        return [f"Not looked for: {error}"]
    return [str(jump) for jump in find_jumps(heads)] or ["None."]


def take_stock(data: Path) -> Holdings:
    """Read every PSID file and the annual CE files, so that a damaged one shows now."""
    survey_files(data)
    tables = psid_files.read_tables(survey_folder(data, "psid"))
    waves, people = psid_files.family_waves(tables), psid_files.individuals(tables)
    folder = survey_folder(data, "ce")
    annual, quarters = ce.find_annual_files(folder), find_interview_files(folder)
    quarters = complete_quarters(quarters, folder) if quarters else []
    return Holdings(
        family_waves=waves,
        wealth_waves=[
            w for w in WAVES if any(psid_files.wave_variables(t, w, "wealth") for t in tables)
        ],
        linked_waves=[] if people is None else [w for w in WAVES if has_links(people, w)],
        people=0 if people is None else len(people),
        absent_variables={wave: psid.absent_variables(tables, wave) for wave in waves},
        interview_years=sorted({file.quarter // 4 for file in quarters}),
        extract_households=len(ce.read_extract(annual["extract"])) if "extract" in annual else 0,
        early_households=len(ce.read_early_records(annual["1972-73"]))
        if "1972-73" in annual
        else 0,
        jumps=_jump_report(tables, survey_folder(data, "psid")) if waves else (),
    )


def _spans(years: Collection[int], calendar: Sequence[int] = WAVES) -> str:
    """Years as runs along a calendar: 1968-1969, 1999-2009."""
    runs = [list(run) for held, run in groupby(calendar, years.__contains__) if held]
    return ", ".join(f"{r[0]}-{r[-1]}" if len(r) > 1 else str(r[0]) for r in runs) or "none"


def _years(years: Collection[int]) -> str:
    return _spans(years, range(1980, 2005))


def _found(held: Holdings) -> Iterator[str]:
    def count(number: int, what: str) -> str:
        return f"{number:,} {what}" if number else "none"

    linked = f"people, waves {_spans(held.linked_waves)}"
    yield f"PSID family files: {_spans(held.family_waves)}"
    yield f"PSID individual file: {count(held.people, linked)}"
    yield f"PSID wealth files: {_spans(held.wealth_waves)}"
    yield f"CE Interview files: {_years(held.interview_years)}"
    yield f"CE extract cexall.dta: {count(held.extract_households, 'households')}"
    yield f"1972-73 CE: {count(held.early_households, 'households')}"
    for wave, absent in held.absent_variables.items():
        if absent:
            names = ", ".join(f"{name} ({concept})" for name, concept in absent.items())
            yield f"Wave {wave} lacks the variables {names}"


def _psid_gaps(needs: Study, held: Holdings) -> Iterator[tuple[bool, str]]:
    """What is missing, and whether it stops the study."""
    wanted = {wave for wave in WAVES if wave in needs.family_waves}
    if absent := wanted - set(held.family_waves):
        yield absent == wanted, f"PSID family files {_spans(absent)}"
    if unlinked := set(held.family_waves) - set(held.linked_waves):
        yield True, f"a PSID individual file that covers {_spans(unlinked)}"
    elif not held.people:
        yield True, "the PSID individual file"
    bare = [w for w, a in held.absent_variables.items() if set(a.values()) & set(psid.ESSENTIAL)]
    if bare:
        yield True, f"age, sex, marital status and family income in PSID waves {_spans(bare)}"
    if absent := set(needs.wealth_waves) - set(held.wealth_waves):
        yield absent == set(needs.wealth_waves), f"PSID wealth files {_spans(absent)}"


def _ce_gaps(needs: Study, held: Holdings) -> Iterator[tuple[bool, str]]:
    absent = set(needs.ce_years) - set(held.interview_years)
    if absent and not (held.interview_years or held.extract_households):
        yield True, f"CE Interview files {_years(absent)} or cexall.dta"
    elif absent and held.interview_years:
        yield absent == set(needs.ce_years), f"CE Interview files {_years(absent)}"
    elif absent and max(absent) > 1992:
        yield False, f"CE Interview files {_years(absent)}, for which the extract stands in"
    if needs.early_ce and not held.early_households:
        yield False, "the 1972-73 CE"


def _verdict(needs: Study, held: Holdings) -> str:
    gaps = [*_psid_gaps(needs, held), *_ce_gaps(needs, held)]
    if stopping := "; ".join(gap for stops, gap in gaps if stops):
        others = "; ".join(gap for stops, gap in gaps if not stops)
        return f"cannot run without {stopping}." + (f" It also lacks {others}." if others else "")
    if gaps:
        return f"runs, but beside the paper lacks {'; '.join(gap for _, gap in gaps)}."
    return "has all its files."


def describe(folder: Path, studies: Mapping[str, Study]) -> str:
    """The report of `incomerisk check`."""
    held = take_stock(folder)
    authors = {name: study.title.partition(" (")[0] for name, study in studies.items()}
    verdicts = [f"{name} ({authors[name]}): {_verdict(studies[name], held)}" for name in studies]
    sections: dict[str, Sequence[str]] = {
        f"Found in {folder}": list(_found(held)),
        "Jumps between PSID waves, which suggest a misread code or a wrong file": held.jumps,
        "Studies": verdicts,
        "Where to get the rest": [text for key, text in WHERE.items() if key in " ".join(verdicts)],
    }
    wrapper = textwrap.TextWrapper(WIDTH, "  ", "      ", break_on_hyphens=False)
    return "\n\n".join(
        "\n".join([title, *map(wrapper.fill, lines)]) for title, lines in sections.items() if lines
    )
