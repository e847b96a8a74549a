"""What a user says about a panel: its own names, its controls and its codes for missing."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from incomerisk.errors import InputError
from incomerisk.tabular.header import Wanted

KEYS = ("id", "year", "age")
AMOUNTS = ("income", "consumption")
ROLES = (*KEYS, *AMOUNTS, "log_income", "log_consumption", "interest_rate")
USUAL_NAMES = {
    "id": r"(p|hh?|fam|family|person|household|unit)?_?(id|idp|ident|nr|no)|person|household",
    "year": r"(s|survey|int|interview)?_?(year|yr)|wave|period|time|t|jahr|ann[eé]e|anno",
    "age": r"(head_?|h)?age(_?(head|hd|ref))?|alter",
    "income": r".*(inc|earn|wage).*|(l|ln|log)?_?y",
    "consumption": r".*(cons(?!t)|spend|expend).*|(l|ln|log)?_?c",
}
LOGGED = r"log|ln|l_?(inc|cons|y$|c$)|.*_(log|ln)$"
plain = Wanted(set(), by_hand=True).name


@dataclass(frozen=True)
class Layout:
    """The settings `panel_columns`, `panel_controls` and `panel_missing`."""

    columns: Mapping[str, str] = field(default_factory=dict)
    controls: Mapping[str, Sequence[str]] = field(default_factory=dict)
    missing: Sequence[float | str] = ()

    @classmethod
    def of(cls, settings: Mapping[str, Any]) -> "Layout":
        return cls(
            settings.get("panel_columns") or {},
            settings.get("panel_controls") or {},
            settings.get("panel_missing") or (),
        )

    def __post_init__(self) -> None:
        for key, given, known in (
            ("panel_columns", self.columns, ROLES),
            ("panel_controls", self.controls, ("dummies", "numeric")),
        ):
            if unknown := [name for name in given if name not in known]:
                raise InputError(f"{key}: unknown key {unknown[0]}; known: {', '.join(known)}")
        for name in AMOUNTS:
            if name in self.columns and f"log_{name}" in self.columns:
                raise InputError(f"panel_columns: give {name} or log_{name}, not both")
        names = list(self.sources.values())
        if twice := [role for role, name in self.sources.items() if names.count(name) > 1]:
            raise InputError(f"panel_columns: {twice[0]} and {twice[1]} are the same column")
        measured = {name for role, name in self.sources.items() if role not in KEYS}
        if itself := measured.intersection(self.dummies + self.numeric):
            raise InputError(f"panel_controls: {min(itself)} is measured, and cannot be a control")

    @property
    def sources(self) -> dict[str, str]:
        """The file's name for each role. What is not named is looked for under its own name."""
        named = {role: plain(name) for role, name in self.columns.items()}
        logs = [f"log_{name}" for name in AMOUNTS if name not in named]
        return {role: role for role in (*KEYS, *logs, "interest_rate")} | named

    def _controls(self, kind: str) -> list[str]:
        names = map(plain, self.controls.get(kind) or ())
        return list(dict.fromkeys(self.sources.get(name, name) for name in names))

    @property
    def dummies(self) -> list[str]:
        return self._controls("dummies")

    @property
    def numeric(self) -> list[str]:
        return self._controls("numeric")

    @property
    def wanted(self) -> Wanted:
        optional = {"log_consumption", "interest_rate"} - set(self.columns)
        needed = [name for role, name in self.sources.items() if role not in optional]
        required = tuple(dict.fromkeys([*needed, *self.dummies, *self.numeric]))
        return Wanted({*required, *self.sources.values()}, required, by_hand=True)

    def _lacking(self, names: Sequence[str]) -> list[str]:
        found = {role.removeprefix("log_") for role, name in self.sources.items() if name in names}
        return [role for role in USUAL_NAMES if role not in found]

    def guesses(self, names: Sequence[str]) -> dict[str, str]:
        """For each role that has no column among `names`, the one that sounds most like it."""
        free = sorted((name for name in names if name not in self.wanted.names), key=len)
        found = {}
        for role in self._lacking(names):
            if name := next((name for name in free if re.fullmatch(USUAL_NAMES[role], name)), None):
                found[f"log_{role}" if role in AMOUNTS and re.match(LOGGED, name) else role] = name
                free.remove(name)
            elif role != "consumption":
                found[role] = "NAME"
        return found

    def advice(self, names: Sequence[str]) -> str:
        """What to add to the refusal of a file with these columns: a line for the config file."""
        if len(names) < 4 or not (guesses := self.guesses(names)):
            return ""
        kept = {role: name for role, name in self.columns.items() if plain(name) in names}
        line = ", ".join(f"{role}: {name}" for role, name in (kept | guesses).items())
        return (
            ". Name the columns in a config file (income and consumption are levels, log_income "
            f"and log_consumption logs), perhaps as panel_columns: {{{line}}}"
        )
