"""The names of version 0.1.0, translated to today's. Nothing else in the package knows them."""

import sys
from collections.abc import Mapping, Sequence
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any

# Within a study, a key may stand under each of its `scales` too.
KEYS = {
    "gs": ("variants", "presets"),
    "abe": ("variants", "tables.abe_table_robustness"),
    "kaplan": ("specifications", "tables.kaplan_table_3"),
}
# Rules that could be named as targets, and the target that now makes their files.
TARGETS = {
    "benchmark_abe": "time_abe",
    "check_abe_consistency": "simulate_abe_published",
    "compare_gs_surveys": "measure_gs_consumption",
    "describe_bpp_samples": "summarise_bpp_samples",
    "measure_gs_speed": "time_gs",
    "plot_abe_distribution": "abe_figure_distribution",
    "prepare_abe_panel": "build_abe_panel",
    "prepare_gs_panel": "build_gs_own_panel",
    "recover_kaplan_parameters": "estimate_kaplan_recovery",
    "refine_gs": "estimate_gs_finer_grid",
    "solve_abe_life_cycles": "simulate_abe_life_cycles",
    "tabulate_benchmark": "benchmark",
    "tabulate_bpp_bootstrap": "bpp_table_bootstrap",
    "tabulate_bpp_panel": "panel_bpp",
    "tabulate_gs_draft_settings": "gs2008_table_2",
    "test_abe_parameters": "estimate_abe_likelihood_ratios",
    "validate_gs_imputation": "replicate_gs_imputation",
}


def _moved(settings: Any, old: str, new: str) -> Any:
    from incomerisk.settings import overridden

    if not isinstance(settings, Mapping) or old not in settings:
        return settings
    value = settings[old]
    for step in reversed(new.split(".")):
        value = {step: value}
    return overridden(value, {key: item for key, item in settings.items() if key != old})


def translated(settings: Mapping[str, Any]) -> dict[str, Any]:
    """`settings` with each released key moved to its place. Today's name wins over the old one."""
    moved = dict(_moved(settings, "gs_data", "gs.data"))
    for study, names in KEYS.items():
        if isinstance(moved.get(study), Mapping):
            own = moved[study] = dict(_moved(moved[study], *names))
            if isinstance(own.get("scales"), Mapping):
                own["scales"] = {key: _moved(item, *names) for key, item in own["scales"].items()}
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
