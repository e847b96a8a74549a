"""What Guvenen and Smith print under each column of Tables I, S.VI and S.VII."""

import csv

from incomerisk.gs.estimation.model_outputs import by_column
from support.gs_model import FOLDER

PRINTED = by_column(
    line
    for name in ("1", "s6", "s7")
    for line in csv.DictReader(
        (FOLDER / "published" / f"gs_table_{name}.csv").read_text(encoding="utf-8").splitlines()
    )
)
