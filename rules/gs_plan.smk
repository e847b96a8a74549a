"""Which files each Guvenen-Smith job needs. A column is named "table.column"."""

from incomerisk.gs.plan import READINGS, Plan, numerical

GS = scaled("gs")
GS_PLAN = Plan(GS, GS_DATA)
GS_BENCHMARK = "gs_table_1.benchmark"
GS_COMPILED = work("gs/compiled")
GS_OWN_PANEL = {"panel": work("gs/own/panel.parquet"), "facts": work("gs/own/sample.json")}
GS_FINER_GRID = work("gs/finer_grid.json")
GS_RIDGE = work("gs/ridge.json")

# The experiments that each table reports.
GS_EXPERIMENTS = {
    "gs_table_s1": ["joint", "income_only", "income_only_2", "income_only_working_paper"],
    "gs_table_precision": ["paper", "efficient"],
    "gs_table_s2": ["three_age_groups", "no_wealth", "significant_regressors", "one_age_group"],
    "gs2008_table_3": ["draft"],
    "gs_table_delta_phi": ["delta_phi"],
    "gs_table_standard_errors": ["bootstrap", "joint"],
    "gs_table_specification": ["bootstrap"],
}

with one_line_errors():
    GS_PLAN.check()
    GS_DATA_SCHEMA = read_schema(ROOT / "workflow" / "schemas")["properties"]["gs_data"]
    GS_SAMPLES = {
        name: gs_panel_files(data) for name, data in GS_PLAN.data_readings(GS_DATA_SCHEMA).items()
    }


def gs_sample(column):
    """The panel and its facts, under a column's reading of the data."""
    own = column.startswith("panel_gs")
    return GS_OWN_PANEL if own else GS_SAMPLES[column]


def gs_estimate(column):
    """Columns with equal settings share one file."""
    return work(f"gs/columns/{GS_PLAN.estimated_as[column]}/estimate.json")


def gs_estimates(table):
    return [gs_estimate(column) for column in GS_PLAN.columns(table)]


def gs_table_inputs(wildcards):
    """A table's estimates, the intervals of its k-th column, and the facts of its first."""
    columns = GS_PLAN.columns(wildcards.name)
    inputs = {"estimates": gs_estimates(wildcards.name), "facts": gs_sample(columns[0])["facts"]}
    for k, column in enumerate(columns):
        folder = Path(gs_estimate(column)).parent
        names = GS_PLAN.column(column).get("intervals", [])
        inputs[f"intervals_{k}"] = [f"{folder}/interval-{name}.json" for name in names]
    return inputs


def gs_inputs(column, waves=None):
    """What a column's job reads: the sample and, given `waves`, the search up to that wave."""
    inputs = gs_sample(column) | {
        "borrowed": [gs_estimate(other) for other in GS_PLAN.borrowed(column).values()],
        "compiled": GS_COMPILED,
    }
    if waves is not None:
        folder, jobs = work(f"gs/columns/{column}"), GS_PLAN.jobs(column)
        count, per_wave = jobs["pretests"], jobs["per_wave"]
        inputs["pretests"] = [f"{folder}/pretests-{k}-of-{count}.json" for k in range(count)]
        inputs["searches"] = [
            f"{folder}/wave-{wave}-{k}-of-{per_wave}.json"
            for wave in range(waves)
            for k in range(per_wave)
        ]
    return inputs


def gs_job(name, settings):
    return {
        "settings": numerical(settings),
        "seed": SEED,
        "checkpoints": checkpoints_of(f"gs/{name}"),
    }


def gs_column_job(wildcards):
    column = wildcards.get("column", GS_BENCHMARK)
    return gs_job(column, GS_PLAN.column(column))


def gs_truth(wildcards):
    """The estimate that a parametric bootstrap takes as its truth."""
    column = GS_PLAN.experiment(wildcards.experiment).get("truth_from")
    return [gs_estimate(f"gs_table_1.{column}")] if column else []


def gs_replications(experiment):
    return [
        work(f"gs/experiments/{experiment}/{batch.start}-{batch.stop}.json")
        for batch in GS_PLAN.batches(experiment)
    ]


def gs_profiles():
    jobs = GS["profile"]["jobs"]
    return [work(f"gs/profiles/{k}-of-{jobs}.json") for k in range(jobs)]


def gs_records(wildcards):
    """The stored results behind an exhibit, under the names of its function's arguments."""
    estimate, finer = {"estimate": gs_estimate(GS_BENCHMARK)}, {"finer": GS_FINER_GRID}
    others = {
        "gs_table_standard_errors": estimate,
        "gs_table_specification": estimate,
        "gs_table_auxiliary": estimate,
        "gs_table_sensitivity": estimate,
        "gs_table_grid": estimate | finer,
        "gs_figure_life_cycle": estimate,
        "gs_figure_profiles": estimate | {"profiles": gs_profiles()},
        "gs_figure_ridge": estimate | {"ridge": GS_RIDGE},
        "gs_figure_euler": finer,
    }
    runs = {name: gs_replications(name) for name in GS_EXPERIMENTS.get(wildcards.name, ())}
    return others.get(wildcards.name, {}) | runs
