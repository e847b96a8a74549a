"""An exhibit added as the manual says, and one added as version 0.1.0's manual said."""

from dataclasses import replace

import pandas as pd
import pytest

from support.project import code_block, copy_of_checkout

OWN_RULE = """
rule tabulate_old:
    input:
        estimates=work("bpp/estimates/bpp_table_6.json"),
        code=library("bpp/tabulate_old.py"),
    output:
        table("bpp_table_old"),
    log:
        log_of("bpp/tabulate_old"),
    benchmark:
        timing_of("bpp/tabulate_old")
    resources:
        mem_mb=memory(300),
    params:
        exhibit=exhibit("bpp_table_old"),
    script:
        "../scripts/bpp/tabulate_old.py"
"""
OWN_SCRIPT = """
from incomerisk.exhibits.table import Table, cells
from incomerisk.exhibits.write_table import write_table
from incomerisk.files import read_json
from incomerisk.logs import logged

with logged(snakemake.log[0]):
    phi = read_json(snakemake.input.estimates)["all"]["estimates"]["phi"][0]
    table = Table(cells([("insured", "all", 1 - phi)]))
    write_table(table, snakemake.output, snakemake.params.exhibit)
"""


def test_a_new_exhibit_is_one_function_and_the_released_way_still_works(replicated, tmp_path):
    code = copy_of_checkout(tmp_path / "code")
    function = code_block("extending.md", "@exhibit(")
    (code / "workflow/incomerisk/bpp/exhibits/mine.py").write_text(function, "utf-8")
    (code / "config/exhibits").mkdir(exist_ok=True)
    (code / "config/exhibits/bpp.yaml").write_text("bpp_table_old: {title: Old, source: surveys}")
    (code / "scripts/bpp/tabulate_old.py").write_text(OWN_SCRIPT)
    with (code / "rules/bpp.smk").open("a") as rules:
        rules.write(OWN_RULE)
    project = replace(replicated.fork(tmp_path / "run"), code=code)

    assert "5 of 5 steps" in project.run("bpp_table_mine", "bpp_table_old", "bpp")

    def value(name, row):
        table = pd.read_csv(project.results / "tables" / f"{name}.csv", index_col=[0, 1])
        return table.loc[(row, "all"), "value"]

    for name in ("bpp_table_mine", "bpp_table_old"):
        assert value(name, "insured") == pytest.approx(1 - value("bpp_table_6", "phi"))
