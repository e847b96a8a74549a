"""Blundell, Pistaferri and Preston (2008): consumption inequality and partial insurance."""


include: "bpp/plan.smk"
include: "bpp/data.smk"
include: "bpp/estimation.smk"


offer(
    "bpp",
    selection=work("bpp/selection.json"),
    description=work("bpp/description.json"),
    moments=work("bpp/moments.json"),
    table_6=bpp_estimates("bpp_table_6"),
    columns=bpp_estimates,  # those under the exhibit's own id in `bpp.tables`
    bootstrap=[work(f"bpp/bootstrap/{first}.json") for first in BPP_BATCHES],
    panel=work("bpp/panel.json"),
    account=PANEL_ACCOUNT,
    speed=work("benchmark/bpp.json"),
)
