"""Kaplan: samples, moments, the wage process and the structural estimation."""


include: "kaplan/plan.smk"
include: "kaplan/data.smk"
include: "kaplan/estimation.smk"


KAPLAN_SURVEYS = {name: work(f"kaplan/{name}_profiles.json") for name in ("psid", "ce")}
KAPLAN_SAMPLES = {f"{name}_sample": work(f"kaplan/{name}_sample.json") for name in KAPLAN_SURVEYS}
KAPLAN_LABELS = {name: column["label"] for name, column in KAPLAN_COLUMNS.items()}
KAPLAN_ESTIMATES = {name: work(f"kaplan/{name}/estimate.json") for name in KAPLAN_COLUMNS}
KAPLAN_CAREERS = {name: work(f"kaplan/experiment_{name}.json") for name in KAPLAN["experiments"]}
KAPLAN_EXERCISES = {
    name: {"label": Given(KAPLAN_LABELS[name]), "model": path, "estimate": path}
    for name, path in KAPLAN_ESTIMATES.items()
} | {
    name: {
        "label": Given(name.replace("_", " ").capitalize()),
        "model": path,
        "estimate": KAPLAN_ESTIMATES["benchmark"],
    }
    for name, path in KAPLAN_CAREERS.items()
}

offer(
    "kaplan",
    **KAPLAN_SURVEYS,
    **KAPLAN_SAMPLES,
    surveys=KAPLAN_SURVEYS,
    samples=list(KAPLAN_SAMPLES.values()),
    wages=work("kaplan/wages.json"),
    like_extract=work("kaplan/like_extract.json"),
    model=Given(KAPLAN["model"]),
    priors=Given(KAPLAN["estimation"]["priors"]),
    bounds=Given(
        {
            name: overridden(KAPLAN["estimation"], column.get("estimation", {}))["priors"]
            for name, column in KAPLAN_COLUMNS.items()
        }
    ),
    benchmark=KAPLAN_ESTIMATES["benchmark"],
    columns=KAPLAN_ESTIMATES,
    labels=Given(KAPLAN_LABELS),
    experiments=KAPLAN_CAREERS,
    compared={name: KAPLAN_CAREERS[name] for name in ("estimated", "published")},
    cases=KAPLAN_EXERCISES,
    diagnoses={name: work(f"kaplan/{name}/diagnosis.json") for name in KAPLAN_CASES},
    case_labels=Given(
        {
            column: {name: case["label"] for name, case in cases.items()}
            for column, cases in KAPLAN_CASES.items()
        }
    ),
    recovery=work("kaplan/recovery.json"),
    speed=work("benchmark/kaplan.json"),
)
