"""Check the user's panel and store it in the one form that all studies read."""

from incomerisk.files import write_json, write_parquet
from incomerisk.logs import logged
from incomerisk.samples.read_panel import read_panel
from incomerisk.samples.records import PanelAccount

with logged(snakemake.log[0]):
    panel = read_panel(snakemake.input.panel)
    write_parquet(panel, snakemake.output.panel)
    account = PanelAccount(read=len(panel), used=len(panel), left_out={}, notes=[], warnings=[])
    write_json(account, snakemake.output.account)
