"""What a data folder holds, what each study still needs, and where to get it."""

import re
import textwrap
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import pandas as pd

from incomerisk.errors import InputError
from incomerisk.study import Study
from incomerisk.surveys import ce, ce_sources, psid, psid_files
from incomerisk.surveys.ce_interview_files import complete_quarters, find_interview_files
from incomerisk.surveys.crosswalk import WAVES
from incomerisk.surveys.jumps import find_jumps
from incomerisk.surveys.psid_people import has_links
from incomerisk.surveys.sources import (
    Source,
    find_sources,
    other_files,
    survey_files,
    survey_folder,
)
from incomerisk.surveys.waves import skipped

WIDTH = 100
MOST_LISTED = 40  # of the files that are not used
EXTRACT_YEARS = range(1980, 1993)
WHERE = {
    "PSID": "PSID files: register at https://psidonline.isr.umich.edu, download the packaged "
    "files and put the zip archives in psid/.",
    "cexall": "cexall.dta, the CE of 1980-92: in Blundell, Pistaferri and Preston's archive, "
    "https://www.openicpsr.org/openicpsr/project/113270; put it in ce/.",
    "Interview": "CE Interview files: https://www.bls.gov/cex/pumd_data.htm; put the yearly zip "
    "archives in ce/, beside cexall.dta. The Bureau's dictionary lists no member or spending files "
    "for 1982-89, and each study takes the source that covers most of its years.",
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
    ce: pd.DataFrame
    skipped_waves: dict[int, str]
    jumps: Sequence[str]
    unused: list[str]


def _tidy(tables: list[psid_files.RawTable], folder: Path) -> tuple[dict[int, str], list[str]]:
    """The waves that the reader would skip, with the cause, and the jumps between the others."""
    try:
        heads, _ = psid.tidy_tables(tables, folder)
    except InputError as error:
        return dict.fromkeys(psid_files.family_waves(tables), str(error)), []
    return skipped(heads), [str(jump) for jump in find_jumps(heads)] or ["None."]


def _why_unused(source: Source) -> str:
    if (name := re.match(r"(fam|wlth)(\d{4})", source.name.stem)) and int(name[2]) > WAVES[-1]:
        return f"wave {name[2]} is later than any study uses"
    return "has no records of the variables that are read"


def _unused_psid(folder: Path, tables: list[psid_files.RawTable]) -> Iterator[tuple[Source, str]]:
    used = {table.source for table in tables}
    for source in find_sources(folder):
        if source not in used and source.name.suffix not in psid_files.DICTIONARIES:
            yield source, _why_unused(source)


def _unused_ce(folder: Path) -> Iterator[tuple[Source, str]]:
    """An archive of the Bureau's holds many other files, and is named only if none is read."""
    quarters = find_interview_files(folder)
    detailed = any(file.kind != "fmli" for file in quarters)
    used = {file.source for file in complete_quarters(quarters, folder)} if detailed else set()
    used.update(*ce.find_annual_files(folder).values())
    paths = {source.path for source in find_sources(folder)} - {source.path for source in used}
    for path in sorted(paths):
        if any(file.source.path == path for file in quarters):
            yield Source(path), "unit files (FMLI) without their MEMI and MTBI files"
        else:
            yield Source(path), "not cexall, ce_1972_73 or an Interview file of 1980-2003"


def _unused(data: Path, tables: list[psid_files.RawTable]) -> list[str]:
    folders = [survey_folder(data, survey) for survey in ("psid", "ce")]
    found = [*_unused_psid(folders[0], tables), *_unused_ce(folders[1])]
    found += [(s, "not a format that is read") for folder in folders for s in other_files(folder)]
    lines = [f"{Source(s.path.relative_to(data), s.members)}: {why}" for s, why in found]
    more = len(lines) - MOST_LISTED
    return lines[:MOST_LISTED] + [f"and {more:,} more"] * (more > 0)


def take_stock(data: Path) -> Holdings:
    """Read every file as a run would, so that a damaged one shows now."""
    survey_files(data)
    tables = psid_files.read_tables(survey_folder(data, "psid"))
    waves, people = psid_files.family_waves(tables), psid_files.individuals(tables)
    surveys = ce.read_surveys(survey_folder(data, "ce"))
    skipped_waves, jumps = _tidy(tables, survey_folder(data, "psid"))
    return Holdings(
        family_waves=waves,
        wealth_waves=[
            w for w in WAVES if any(psid_files.wave_variables(t, w, "wealth") for t in tables)
        ],
        linked_waves=[] if people is None else [w for w in WAVES if has_links(people, w)],
        people=0 if people is None else len(people),
        absent_variables={
            wave: psid.absent_variables(tables, wave) for wave in waves if wave not in skipped_waves
        },
        ce=pd.concat(surveys.values()) if surveys else pd.DataFrame(columns=ce.COLUMNS),
        skipped_waves=skipped_waves,
        jumps=jumps,
        unused=_unused(data, tables),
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

    def households(survey: str) -> str:
        years = ce_sources.covered_years(held.ce, survey) if survey in ce_sources.NAMES else ()
        whole = (held.ce.survey == survey) & (held.ce.months == 12)
        return count(whole.sum(), "households" + f", {_years(years)}" * bool(years))

    linked = f"people, waves {_spans(held.linked_waves)}"
    yield f"PSID family files: {_spans(held.family_waves)}"
    yield f"PSID individual file: {count(held.people, linked)}"
    yield f"PSID wealth files: {_spans(held.wealth_waves)}"
    yield f"CE Interview files: {households('interview')}"
    yield f"CE extract cexall.dta: {households('extract')}"
    yield f"1972-73 CE: {households('1972-73')}"
    for cause in dict.fromkeys(held.skipped_waves.values()):
        waves = [wave for wave, own in held.skipped_waves.items() if own == cause]
        yield f"Wave {_spans(waves)} cannot be used: {cause}"
    for wave, absent in held.absent_variables.items():
        if absent:
            names = ", ".join(f"{name} ({concept})" for name, concept in absent.items())
            yield f"Wave {wave} lacks the variables {names}"


def _psid_gaps(needs: Study, held: Holdings) -> Iterator[tuple[bool, str]]:
    """What is missing, and whether it stops the study."""
    wanted = {wave for wave in WAVES if wave in needs.family_waves}
    if absent := wanted - set(held.family_waves):
        yield absent == wanted, f"PSID family files {_spans(absent)}"
    if not held.people:
        yield True, "the PSID individual file"
    elif unlinked := wanted & set(held.family_waves) - set(held.linked_waves):
        yield True, f"a PSID individual file that covers {_spans(unlinked)}"
    elif unfit := wanted & set(held.skipped_waves):
        yield True, f"mending or removing the PSID files of {_spans(unfit)}"
    if absent := set(needs.wealth_waves) - set(held.wealth_waves):
        yield absent == set(needs.wealth_waves), f"PSID wealth files {_spans(absent)}"


def _ce_gaps(needs: Study, held: Holdings) -> Iterator[tuple[bool, str]]:
    wanted, source = set(needs.ce_years), ce_sources.best_source(held.ce, needs.ce_years)
    absent = wanted - (ce_sources.covered_years(held.ce, source) if source else set())
    if absent and absent == wanted:
        yield True, f"cexall.dta or CE Interview files {_years(absent)}"
    elif absent and source == "extract":
        yield False, f"CE years {_years(absent)}, which need Interview files for most of its years"
    elif absent & set(EXTRACT_YEARS) and not (held.ce.survey == "extract").any():
        risk = "without cexall.dta, a demand for food fitted on the others may stop the run"
        yield False, f"CE years {_years(absent)} ({risk})"
    elif absent:
        yield False, f"CE Interview files {_years(absent)}"
    if needs.early_ce and not (held.ce.survey == "1972-73").any():
        yield False, "the 1972-73 CE"


def _verdict(needs: Study, held: Holdings) -> str:
    gaps = [*_psid_gaps(needs, held), *_ce_gaps(needs, held)]
    if stopping := "; ".join(gap for stops, gap in gaps if stops):
        others = "; ".join(gap for stops, gap in gaps if not stops)
        return f"cannot run without {stopping}." + (f" It also lacks {others}." if others else "")
    source = ce_sources.best_source(held.ce, needs.ce_years) if needs.ce_years else None
    takes = f" Its CE is from {ce_sources.NAMES[source]}." if source else ""
    if gaps:
        return f"runs, but beside the paper lacks {'; '.join(gap for _, gap in gaps)}.{takes}"
    return f"has all its files.{takes}"


def describe(folder: Path, studies: Mapping[str, Study]) -> str:
    """The report of `incomerisk check`."""
    held = take_stock(folder)
    authors = {name: study.title.partition(" (")[0] for name, study in studies.items()}
    verdicts = [f"{name} ({authors[name]}): {_verdict(studies[name], held)}" for name in studies]
    lacking = " ".join(verdict.partition(" Its CE")[0] for verdict in verdicts)
    sections: dict[str, Sequence[str]] = {
        f"Found in {folder}": list(_found(held)),
        "Not used": held.unused,
        "Jumps between PSID waves, which suggest a misread code or a wrong file": held.jumps,
        "Studies": verdicts,
        "Where to get the rest": [text for key, text in WHERE.items() if key in lacking],
    }
    wrapper = textwrap.TextWrapper(WIDTH, "  ", "      ", break_on_hyphens=False)
    return "\n\n".join(
        "\n".join([title, *map(wrapper.fill, lines)]) for title, lines in sections.items() if lines
    )
