"""The published Table A.1, fed to our simulator, against the published Tables 2 to 6."""

import csv

import pandas as pd
import pytest

from incomerisk.abe.estimation.consistency import check_consistency, published_parameters
from incomerisk.abe.exhibits.checks import consistency_table
from incomerisk.randomness import stream
from support.abe import ROOT, settings

LIMIT = 3.5  # noise standard deviations: the largest of about 90 exceeds it one time in twenty


@pytest.fixture(scope="module")
def printed():
    paths = (ROOT / "config" / "published").glob("abe_table_*.csv")
    return {path.stem: list(csv.DictReader(path.read_text().splitlines())) for path in paths}


def checked(printed, **counts):
    check = check_consistency(printed, settings()["consistency"] | counts, 5, stream(1, "test"))
    return pd.DataFrame(check["cells"]).set_index(["table", "row", "column"]).sort_index(), check


@pytest.fixture(scope="module")
def result(printed):
    return checked(printed)


def test_the_default_specification_is_the_published_one(printed):
    published = published_parameters(printed["abe_table_a1"])
    assert len(published) == 33
    assert set(published) == set(settings()["parameters"]["free"])


def test_table_2_is_within_simulation_noise(result):
    z = result[0].loc["abe_table_2", "z"].abs()
    assert len(z) == 33
    assert z.max() < LIMIT
    assert z.median() < 1.0


def test_tables_3_to_5_are_within_noise_but_for_two_cells_of_table_4(result):
    cells = result[0].loc[["abe_table_3", "abe_table_4", "abe_table_5"]]
    assert len(cells) == 55
    beyond = {(row, column) for _, row, column in cells.index[cells["z"].abs() > LIMIT]}
    assert beyond <= {("delta", "kappa"), ("gamma", "exposure")}
    assert (cells["printed"] - cells["implied"]).abs().max() < 0.13
    assert len(consistency_table(result[1]).cells) == 4 * 94


def test_table_6_is_close_though_its_variance_is_not_defined_in_print(result):
    cells = result[0].loc["abe_table_6"]
    gap = (cells["implied"] / cells["printed"] - 1).abs()
    assert gap.drop(("consumption", "p90")).max() < 0.16
    assert gap["consumption", "p90"] < 0.35


def test_the_check_rejects_d_read_as_a_level(printed):
    lines = [
        line | {"published": "-1.6945"} if line["row"] == "log_d" else line
        for line in printed["abe_table_a1"]
    ]
    cells, _ = checked(printed | {"abe_table_a1": lines}, population=5000, samples=20)
    assert abs(cells.loc[("abe_table_2", "kappa", "p50"), "z"]) > 10
