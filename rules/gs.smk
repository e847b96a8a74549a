"""Guvenen and Smith: samples and imputation, estimation, and the results that exhibits read."""


include: "gs/plan.smk"
include: "gs/data.smk"
include: "gs/estimation.smk"


offer(
    "gs",
    psid_selection=work("gs/psid_selection.json"),
    ce_selection=work("gs/ce_selection.json"),
    demand=work("gs/demand.json"),
    survey_profiles=work("gs/consumption_profiles.json"),
    validation=work("gs/split_halves.json"),
    model_outputs=work("gs/model_outputs.json"),
    speed=work("benchmark/gs.json"),
    # Of the benchmark:
    estimate=gs_estimate(GS_BENCHMARK),
    finer=GS_FINER_GRID,
    ridge=GS_RIDGE,
    profiles=[
        work(f"gs/profiles/{k}-of-{GS['profile']['jobs']}.json")
        for k in range(GS["profile"]["jobs"])
    ],
    # Of the exhibit's own columns:
    estimates=gs_estimates,
    intervals=gs_intervals,
    facts=lambda table: gs_sample(GS_PLAN.columns(table)[0])["facts"],
    columns=lambda table: Given(GS_PLAN.labels(table)),
    levels=Given(GS_PLAN.level_labels()),
    truth=Given(config["surveys"]["synthetic"]["parameters"] if SYNTHETIC else {}),
    draft_settings=Given(GS_PLAN.experiment("draft")),
    published=Given(
        {
            line["row"]: float(line["published"])
            for line in exhibit("gs_table_1")["published"]
            if line["column"] == "benchmark"
        }
    ),
    experiments={
        name: lambda table, name=name: gs_replications(name) for name in GS["experiments"]
    },
)
