"""Which function makes each exhibit of the structural estimation."""

from collections.abc import Callable, Mapping
from typing import Any

from incomerisk.exhibits.figure import Figure
from incomerisk.exhibits.table import Table
from incomerisk.files import read_json, read_records
from incomerisk.gs.exhibits import estimates, experiments, figures, fit

TABLES: dict[str, Callable[..., Table]] = {
    "gs_table_s1": experiments.table_s1,
    "gs_table_precision": experiments.precision_table,
    "gs_table_s2": experiments.table_s2,
    "gs2008_table_3": experiments.draft_table_3,
    "gs_table_delta_phi": experiments.delta_phi_table,
    "gs_table_standard_errors": experiments.standard_errors_table,
    "gs_table_specification": experiments.specification_table,
    "gs_table_auxiliary": fit.auxiliary_table,
    "gs_table_sensitivity": fit.sensitivity_table,
    "gs_table_grid": estimates.grid_table,
}
FIGURES: dict[str, Callable[..., Figure]] = {
    "gs_figure_life_cycle": figures.life_cycle_figure,
    "gs_figure_profiles": figures.profile_figure,
    "gs_figure_ridge": figures.ridge_figure,
    "gs_figure_euler": figures.euler_figure,
}


def read_named(files: Mapping[str, Any]) -> dict[str, Any]:
    """An exhibit's arguments: a file is one record, and a list of files is all their records."""
    return {
        name: read_json(paths) if isinstance(paths, str) else read_records(paths)
        for name, paths in files.items()
        if name != "code"
    }
