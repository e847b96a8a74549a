"""Select the PSID and CE samples of Appendix A."""

import pandas as pd

from incomerisk.bpp.data.selection import build_samples
from incomerisk.files import write_json, write_parquet
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    people, heads, units = (
        pd.read_parquet(snakemake.input[k]) for k in ("people", "heads", "units")
    )
    psid, ce, selection = build_samples(people, heads, units, snakemake.params.settings)
    write_parquet(psid, snakemake.output.psid)
    write_parquet(ce, snakemake.output.ce)
    write_json(selection, snakemake.output.selection)
