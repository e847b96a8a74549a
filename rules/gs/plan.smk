"""Which files each Guvenen-Smith job needs. A column is named "table.column"."""

import hashlib
import json

from incomerisk.gs.settings import Plan, numerical

GS = scaled("gs")
GS_DATA = overridden(GS["data"], GS["data"]["scales"].get(SCALE, {}))
del GS_DATA["scales"]
GS_PLAN = Plan(GS, GS_DATA)
GS_BENCHMARK = "gs_table_1.benchmark"
GS_COMPILED = work("gs/compiled")
GS_OWN_PANEL = {"panel": work("gs/own/panel.parquet"), "facts": work("gs/own/sample.json")}
GS_FINER_GRID = work("gs/finer_grid.json")
GS_RIDGE = work("gs/ridge.json")
GS_PANEL = work("gs/panel.parquet")
GS_FACTS = work("gs/sample.json")
GS_READINGS_ASKED = {}  # settings other than the default, by the key in their files' paths


def gs_panel_files(overrides):
    """The estimation panel and its facts under these overrides of `gs.data`.

    Equal settings share their files. Call it while the rules are read, not only from an input
    function: a cluster job reads the rules afresh, and must find the same settings.
    """
    settings, sections = overridden(GS_DATA, overrides), ("psid", "ce", *gs_panel_settings(GS_DATA))
    if all(settings[name] == GS_DATA[name] for name in sections):
        return {"panel": GS_PANEL, "facts": GS_FACTS}
    gs_selections(settings)
    return gs_panel(gs_key({name: settings[name] for name in sections}))


def gs_key(settings):
    key = hashlib.sha256(json.dumps(settings, sort_keys=True).encode()).hexdigest()[:10]
    GS_READINGS_ASKED[key] = settings
    return key


def gs_reading(key):
    with one_line_errors():
        if key not in GS_READINGS_ASKED:
            raise InputError(f"gs.data: no column's settings lead to the files gs/samples/{key}")
    return GS_READINGS_ASKED[key]


def gs_panel(key):
    folder = work(f"gs/samples/{key}")
    return {"panel": f"{folder}/panel.parquet", "facts": f"{folder}/sample.json"}


def gs_selection(survey, key):
    stem = work(f"gs/samples/{key}/{survey}" if key else f"gs/{survey}")
    return {"sample": f"{stem}.parquet", "summary": f"{stem}_selection.json"}


def gs_selections(settings):
    """The selected samples behind a panel: the default ones, where their settings are the same."""
    psid, ce = (
        gs_selection(name, settings[name] != GS_DATA[name] and gs_key(settings[name]))
        for name in ("psid", "ce")
    )
    return {"psid": psid["sample"], "ce": ce["sample"], "selection": psid["summary"]}


def gs_panel_settings(settings):
    demand = settings["demand"] | {"synthetic": SYNTHETIC}
    return {"demand": demand, "first_stage": settings["first_stage"], "wealth": settings["wealth"]}


with one_line_errors():
    GS_PLAN.check()
    GS_SCHEMA = read_schema(ROOT / "workflow" / "schemas")["properties"]["gs"]["properties"]
    GS_SAMPLES = {
        name: gs_panel_files(data)
        for name, data in GS_PLAN.data_readings(GS_SCHEMA["data"]).items()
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


def gs_intervals(table):
    """The files of each column's profile intervals."""
    return {
        column.split(".")[1]: [
            str(Path(gs_estimate(column)).with_name(f"interval-{name}.json"))
            for name in GS_PLAN.column(column).get("intervals", [])
        ]
        for column in GS_PLAN.columns(table)
    }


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
