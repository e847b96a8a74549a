"""From a folder of PSID files to two tidy tables: heads by wave, and people by wave."""

import logging
from pathlib import Path

import pandas as pd

from incomerisk.errors import InputError
from incomerisk.surveys import crosswalk, psid_demographics, psid_files, psid_food, psid_income
from incomerisk.surveys.plausible import check_medians
from incomerisk.surveys.psid_files import RawTable
from incomerisk.surveys.psid_people import has_links, link_names, tidy_people
from incomerisk.surveys.taxes import with_taxes
from incomerisk.surveys.wave import Wave
from incomerisk.surveys.waves import skipped, with_skipped

ESSENTIAL = ("age", "sex", "marital_status", "family_income")  # without these no study can start
MIN_LINKED = 0.99  # of a wave's heads, the share whose family must be in the family file
# The same the other way round, where an individual file may leave out the Latino sample.
LATINO_WAVES, MIN_LINKED_WITHOUT_LATINOS = range(1990, 1996), 0.75
log = logging.getLogger(__name__)


def absent_variables(tables: list[RawTable], wave: int) -> dict[str, str]:
    """The family variables of a wave that no file has, each with its concept."""
    found = {name for table in tables for name in table.values}
    return {
        part.name: concept
        for concept, parts in crosswalk.concepts(wave, "family").items()
        for part in parts
        if part.name not in found and concept not in crosswalk.KEYS
    }


def _files_of(tables: list[RawTable], wave: int) -> str:
    return ", ".join(str(t.source) for t in tables if psid_files.wave_variables(t, wave, "family"))


def _check_variables(tables: list[RawTable], wave: int) -> None:
    absent = absent_variables(tables, wave)
    if needed := [
        f"{name} ({concept})" for name, concept in absent.items() if concept in ESSENTIAL
    ]:
        raise InputError(f"{_files_of(tables, wave)}: wave {wave} lacks {', '.join(needed)}")
    if absent:
        log.warning("wave %d lacks %s; what depends on them is missing", wave, " ".join(absent))


def tidy_families(wave: Wave) -> pd.DataFrame:
    """The tidy columns of one wave, indexed by interview number."""
    return pd.DataFrame(
        psid_demographics.head(wave)
        | psid_demographics.family(wave)
        | psid_income.income(wave)
        | psid_income.top_codes(wave)
        | psid_food.food(wave)
        | psid_income.wealth(wave)
    )


def _wave_heads(tables: list[RawTable], wave: int, heads: pd.DataFrame) -> pd.DataFrame:
    """The heads of one wave with their families. Whatever makes the wave unfit is an error."""
    files = _files_of(tables, wave)
    _check_variables(tables, wave)
    if heads.empty:
        raise InputError(
            f"{files}: the individual file lacks {', '.join(link_names(wave))}, which link wave "
            f"{wave} to its heads; get a later release"
        )
    families = tidy_families(Wave(wave, psid_files.families(tables, wave)))
    linked = heads.join(families, on="family_id", how="inner")
    if len(linked) < MIN_LINKED * len(heads):
        raise InputError(
            f"{files}: holds the families of only {len(linked):,} of the "
            f"{len(heads):,} heads that the individual file lists for {wave}; one is incomplete"
        )
    least = MIN_LINKED_WITHOUT_LATINOS if wave in LATINO_WAVES else MIN_LINKED
    if len(linked) < least * len(families):
        raise InputError(
            f"{files}: the individual file has the heads of only {len(linked):,} of these "
            f"{len(families):,} families of {wave}; is a part of it missing?"
        )
    if blank := [name for name in ESSENTIAL if name in linked and linked[name].isna().all()]:
        raise InputError(f"{files}: wave {wave} has no valid value of {', '.join(blank)}")
    check_medians(linked, files)
    log.info(
        "wave %d: %d families, %d heads, %d linked", wave, *map(len, (families, heads, linked))
    )
    return linked


def _people(tables: list[RawTable], waves: list[int], folder: Path) -> pd.DataFrame:
    individuals = psid_files.individuals(tables)
    if not waves:
        raise InputError(f"{folder}: no PSID family file (such as fam1985.zip) was found")
    if individuals is None:
        raise InputError(f"{folder}: no cross-year individual file (ER30001, ER30002) was found")
    if not any(has_links(individuals, wave) for wave in waves):
        raise InputError(
            f"{folder}: the individual file lacks {', '.join(link_names(waves[0]))}, which "
            f"link wave {waves[0]} to its heads; get a later release"
        )
    return tidy_people(individuals, waves)


def tidy_tables(tables: list[RawTable], folder: Path) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Heads, without the taxes that are calculated, and people.

    A wave that is unfit is skipped, and `waves.within` stops the studies that use it.
    """
    waves = psid_files.family_waves(tables)
    people = _people(tables, waves, folder)
    keys = people.loc[people["head"], ["person", "wave", "year", "family_id", "sample"]]
    read, causes = [], {}
    for wave in waves:
        try:
            read.append(_wave_heads(tables, wave, keys[keys.wave == wave]))
        except InputError as error:
            causes[wave] = str(error)
    if not read:
        raise InputError(causes[waves[0]])
    people["family_file"] &= ~people.wave.isin(causes)
    heads = pd.concat(read).sort_values(["person", "wave"], ignore_index=True)
    return with_skipped(psid_demographics.with_recontacts_resolved(heads, people), causes), people


def read_psid(folder: Path) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Heads and people, from whichever waves the folder holds. docs/surveys.md has the columns."""
    heads, people = tidy_tables(psid_files.read_tables(folder), folder)
    causes = skipped(heads)
    for wave, cause in causes.items():
        log.warning("wave %d is skipped: %s", wave, cause)
    return with_skipped(with_taxes(with_skipped(heads, {})), causes), people
