"""The PSID variables in a folder. Files are recognised by the variables they hold, not by name.

So the packaged family, wealth and individual files and any Data Center extract are read alike.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from incomerisk.errors import InputError
from incomerisk.surveys import crosswalk
from incomerisk.surveys.crosswalk import ORIGIN, PERSON_NUMBER, WAVES
from incomerisk.surveys.dictionary import Layout, parse_dictionary
from incomerisk.surveys.fixed_width import read_fixed_width
from incomerisk.surveys.numeric_tables import TABLE_SUFFIXES, read_numbers
from incomerisk.surveys.parts import stack
from incomerisk.surveys.sources import Source, find_sources
from incomerisk.tabular.encodings import decode

DICTIONARIES = (".do", ".sas", ".sps")
PSID_NAME = re.compile(r"(fam|ind|wlth)\d{4}(er)?|j\d+")  # the stems of the PSID's downloads


@dataclass(frozen=True)
class RawTable:
    """The crosswalk's variables in one file, indexed by its lines."""

    source: Source
    values: pd.DataFrame


def _layout(data: Source, sources: list[Source]) -> Layout | None:
    """The layout in a dictionary with the data file's stem, preferably one beside it."""
    candidates = [
        source
        for source in sources
        if source.name.stem == data.name.stem and source.name.suffix in DICTIONARIES
    ]
    for source in sorted(candidates, key=lambda s: (s.place != data.place, s.name.suffix)):
        if layout := parse_dictionary(decode(source.read()), str(source)):
            return layout
    return None


def _read_text(source: Source, sources: list[Source]) -> pd.DataFrame | None:
    known = crosswalk.all_names()
    if layout := _layout(source, sources):
        names = [name for name in layout.fields if name in known]
        values = read_fixed_width(source.read(), layout, names, str(source)) if names else None
        return None if values is None else values.set_axis(values.index + 1)
    values = read_numbers(source.read(), known, str(source))
    if values is None and PSID_NAME.fullmatch(source.name.stem):
        raise InputError(f"{source}: no .do, .sas or .sps file of this name gives its columns")
    return values


def _check_data_present(sources: list[Source]) -> None:
    stems = {source.name.stem for source in sources if source.name.suffix not in DICTIONARIES}
    for source in sources:
        if PSID_NAME.fullmatch(source.name.stem) and source.name.stem not in stems:
            raise InputError(f"{source}: the data file that it describes is missing")


def _tables(sources: list[Source]) -> Iterator[RawTable]:
    for source in sources:
        values, named_as_data = None, PSID_NAME.fullmatch(source.name.stem)
        if source.name.suffix == ".txt":
            values = _read_text(source, sources)
        elif source.name.suffix in TABLE_SUFFIXES:
            if content := source.read():
                values = read_numbers(content, crosswalk.all_names(), str(source))
            elif named_as_data:
                raise InputError(f"{source}: the file is empty")
        if values is not None and not values.empty:
            yield RawTable(source, values)
        elif values is not None and named_as_data:
            raise InputError(f"{source}: has a header but no records")


def read_tables(folder: Path) -> list[RawTable]:
    """Every file under `folder` that holds variables of the crosswalk."""
    sources = find_sources(folder)
    _check_data_present(sources)
    return list(_tables(sources))


def _index_by(table: RawTable, values: pd.DataFrame, keys: pd.Series, what: str) -> pd.DataFrame:
    if (repeated := keys.duplicated()).any():
        row = repeated.idxmax()
        raise InputError(
            f"{table.source}, row {row:,}: {what} {keys[row]:.0f} is repeated with other values"
        )
    return values.set_axis(pd.Index(keys.to_numpy("int64")))


def _family_rows(table: RawTable, wave: int, names: list[str]) -> pd.DataFrame:
    """One row per family, from a file with a row per family or per person."""
    key = next((name for name in crosswalk.key_names(wave) if name in table.values), None)
    if key is None:
        raise InputError(
            f"{table.source}: has {names[0]} of wave {wave} but not the interview number "
            f"{crosswalk.key_names(wave)[0]}"
        )
    values = table.values.loc[table.values[key] > 0, [key, *names]]
    values = values.dropna(subset=names, how="all")
    if not values[key].is_unique:
        values = values.drop_duplicates()
    return _index_by(table, values[names], values[key], f"the {wave} interview number")


def wave_variables(table: RawTable, wave: int, *files: str) -> list[str]:
    """The table's variables from those files of a wave, interview numbers aside."""
    keys = crosswalk.key_names(wave)
    return [n for n in crosswalk.names(wave, *files) if n in table.values and n not in keys]


def family_waves(tables: list[RawTable]) -> list[int]:
    """The waves for which some family variables were found."""
    return [wave for wave in WAVES if any(wave_variables(t, wave, "family") for t in tables)]


def families(tables: list[RawTable], wave: int) -> pd.DataFrame:
    """The family and wealth variables of a wave, indexed by interview number."""
    held = [(table, wave_variables(table, wave, "family", "wealth")) for table in tables]
    parts = [(table.source, _family_rows(table, wave, names)) for table, names in held if names]
    rows = stack(parts, f"the {wave} interview number")
    return rows.dropna(subset=rows.columns.intersection(crosswalk.names(wave, "family")), how="all")


def individuals(tables: list[RawTable]) -> pd.DataFrame | None:
    """The individual variables of all waves, indexed by 1000 ER30001 + ER30002."""
    wanted = [crosswalk.SEX, *(n for wave in WAVES for n in crosswalk.names(wave, "individual"))]
    parts = []
    for table in tables:
        if ORIGIN in table.values and PERSON_NUMBER in table.values:
            values = table.values[[PERSON_NUMBER, *(n for n in wanted if n in table.values)]]
            if values.duplicated([ORIGIN, PERSON_NUMBER]).any():
                values = values.drop_duplicates()
            person = 1000 * values[ORIGIN] + values[PERSON_NUMBER]
            if person.isna().any():
                place = f"{table.source}, row {person.isna().idxmax():,}"
                raise InputError(f"{place}: {ORIGIN} or {PERSON_NUMBER} is blank")
            parts.append((table.source, _index_by(table, values, person, "person")))
    return stack(parts, "person") if parts else None
