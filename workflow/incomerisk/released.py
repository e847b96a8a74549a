"""The names of version 0.1.0, translated to today's. Nothing else in the package knows them."""

import sys
from collections.abc import Mapping, Sequence
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any

# Config keys, in the order in which they are moved.
KEYS = {
    "gs_data": "gs.data",
    "gs.variants": "gs.presets",
    "abe.variants": "abe.tables.abe_table_robustness",
    "kaplan.specifications": "kaplan.tables.kaplan_table_3",
}
# Rules that could be named as targets, and the target that now makes their files.
TARGETS = {
    "plot_abe_distribution": "abe_figure_distribution",
    "tabulate_benchmark": "benchmark",
    "tabulate_bpp_bootstrap": "bpp_table_bootstrap",
    "tabulate_bpp_panel": "panel_bpp",
    "tabulate_gs_draft_settings": "gs2008_table_2",
}


def translated(settings: Mapping[str, Any]) -> dict[str, Any]:
    """`settings` with each released key moved to its place. Today's name wins over the old one."""
    from incomerisk.settings import overridden

    moved = dict(settings)
    for old, new in KEYS.items():
        *section, key = old.split(".")
        packaged = Path(__file__).parents[2] / "config" / f"{old.split('.')[0]}.yaml"
        if packaged.exists() and f"\n{'  ' * len(section)}{key}:" in packaged.read_text("utf-8"):
            continue  # this study has not moved its key yet
        holder = moved.get(section[0]) if section else moved
        if isinstance(holder, Mapping) and key in holder:
            value, rest = holder[key], {k: v for k, v in holder.items() if k != key}
            for step in reversed(new.split(".")):
                value = {step: value}
            moved = overridden(value, moved | {section[0]: rest} if section else rest)
    return moved


def listed_exhibits(folder: Path) -> dict[str, Any]:
    """Exhibits with a rule of their own, listed in `config/exhibits/STUDY[_PART].yaml`."""
    from incomerisk.settings import read_yaml

    return {
        name: {"study": path.stem.split("_")[0], **entry}
        for path in sorted(folder.glob("*.yaml"))
        for name, entry in (read_yaml(path) or {}).items()
    }


@cache
def moved_modules() -> dict[str, list[str]]:
    """Each module that has gone, with those that now hold its names."""
    lines = Path(__file__).with_name("released_modules.csv").read_text().splitlines()[1:]
    return {
        f"incomerisk.{old}": [f"incomerisk.{name}" for name in now.split()]
        for old, now in (line.split(",") for line in lines)
    }


class MovedModules:
    """Lets `import` find a module under the name that it had."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> Any:
        known = name.startswith("incomerisk.") and name in moved_modules()
        return ModuleSpec(name, self, is_package=True) if known else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        for successor in reversed(moved_modules()[module.__name__]):
            names = vars(import_module(successor))
            vars(module).update({key: item for key, item in names.items() if key[:2] != "__"})


def find_moved_modules() -> None:
    sys.meta_path.append(MovedModules())  # last, so that it is asked only for what is not there
