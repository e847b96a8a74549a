"""The cross-year individual file as a row per person and wave."""

import numpy as np
import pandas as pd

from incomerisk.surveys import crosswalk

SAMPLES = ("core", "immigrant", "seo", "latino")
RELATIONS = ("head", "wife", "other")
FIRST_FAMILY_NUMBERS = (3001, 5000, 7000)  # of 1968, for each sample after the core
LAST_SEQUENCE_AT_HOME = 20


def has_links(individuals: pd.DataFrame, wave: int) -> bool:
    """Whether the variables that tell who headed which family in that wave were found."""
    return all(name in individuals for name in link_names(wave))


def link_names(wave: int) -> list[str]:
    known = crosswalk.concepts(wave, "individual")
    return [known[c][0].name for c in ("person_family_id", "sequence", "relation") if c in known]


def _wave_rows(individuals: pd.DataFrame, wave: int) -> pd.DataFrame:
    known = crosswalk.concepts(wave, "individual")
    names = {parts[0].name: concept for concept, parts in known.items()}
    rows = individuals.reindex(columns=[*names, crosswalk.SEX]).rename(columns=names)
    # A family number is also given to those who joined later. Their sequence number is 0, or in
    # 1968, which has none, their relation.
    rows = rows[(rows.person_family_id > 0) & (rows.get("sequence", rows.relation) > 0)]
    head, wife = ((1,), (2,)) if wave < 1983 else ((10,), (20, 22))
    is_head, is_wife = rows.relation.isin(head), rows.relation.isin(wife)
    sequence = rows.get("sequence", pd.Series(1, rows.index))  # none in 1968
    years = rows.get("person_education", pd.Series(np.nan, rows.index))
    sample = np.searchsorted(FIRST_FAMILY_NUMBERS, rows.index // 1000, side="right")
    columns = {
        "person": rows.index,
        "wave": wave,
        "year": wave - 1,
        "family_id": rows.person_family_id.astype("int64"),
        "sample": pd.array(SAMPLES, dtype="str")[sample],
        "relation": pd.array(RELATIONS, dtype="str")[np.select([is_head, is_wife], [0, 1], 2)],
        "present": sequence.between(1, LAST_SEQUENCE_AT_HOME),
        "head": is_head & (sequence == 1),
        "age": rows.person_age.where(rows.person_age.between(1, 125)),
        "male": rows[crosswalk.SEX].map({1: 1.0, 2: 0.0}),
        "education_years": years.where(years.between(1, 17)),
    }
    return pd.DataFrame(columns, index=rows.index)


def tidy_people(individuals: pd.DataFrame, family_waves: list[int]) -> pd.DataFrame:
    """Everyone whom the individual file places in a family, in every wave that it covers."""
    waves = [wave for wave in crosswalk.WAVES if has_links(individuals, wave)]
    people = pd.concat([_wave_rows(individuals, wave) for wave in waves], ignore_index=True)
    people["family_file"] = people.wave.isin(family_waves)
    return people.sort_values(["person", "wave"], ignore_index=True)
