"""Check the user's panel and store it in the one form that all studies read."""

from incomerisk.files import write_json, write_parquet
from incomerisk.logs import log, logged
from incomerisk.samples.layout import Layout
from incomerisk.samples.read_panel import panel_and_account

with logged(snakemake.log[0]):
    panel, account = panel_and_account(snakemake.input.panel, Layout.of(snakemake.params.layout))
    log.info(" ".join(account["notes"] + account["warnings"]))
    write_parquet(panel, snakemake.output.panel)
    write_json(account, snakemake.output.account)
