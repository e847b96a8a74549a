"""The scan for tidy variables that jump between waves, on planted misreadings."""

import shutil

import numpy as np
import pandas as pd
import pytest

from incomerisk.catalogue import STUDIES
from incomerisk.surveys import crosswalk
from incomerisk.surveys.inventory import describe
from incomerisk.surveys.jumps import find_jumps
from incomerisk.surveys.prices import price_index
from incomerisk.surveys.psid_files import families, read_tables


@pytest.fixture(scope="module")
def steady():
    """Four waves of high inflation in which nothing real changes."""
    rng, wave = np.random.default_rng(0), np.repeat(np.arange(1979, 1983), 3000)
    heads = pd.DataFrame({"sample": "core", "wave": wave, "year": wave - 1})
    return heads.assign(
        food_home=price_index(heads.year) * rng.normal(30, 6, len(wave)),
        outside_dependants=1.0 * (rng.random(len(wave)) < 0.13),
        married=rng.random(len(wave)) < 0.65,
        region=rng.integers(1, 5, len(wave)).astype(float),
    )


def test_inflation_an_unasked_wave_and_other_samples_are_no_jumps(steady):
    unasked = steady.assign(food_home=steady.food_home.mask(steady.wave == 1981))
    added = steady[steady.wave == 1982].assign(sample="latino", region=4.0)
    assert find_jumps(pd.concat([unasked, added], ignore_index=True)) == []


@pytest.mark.parametrize(
    ("name", "misread", "statistics"),
    [
        ("outside_dependants", lambda x: 0 * x, {"mean"}),
        ("married", lambda x: ~x, {"mean"}),
        ("food_home", lambda x: x * 48 / 52, {"mean in dollars of 1982-84"}),
        ("food_home", lambda x: x.mask(x.index % 10 == 0), {"share missing"}),
        ("region", lambda x: x.replace({2: 1, 3: 4}), {f"share of code {n}" for n in range(1, 5)}),
    ],
)
def test_a_planted_jump_is_found_on_both_sides_of_its_wave(steady, name, misread, statistics):
    planted = steady[name].mask(steady.wave == 1981, misread(steady[name]))
    found = {
        (j.variable, j.statistic, j.waves) for j in find_jumps(steady.assign(**{name: planted}))
    }
    assert found == {(name, s, w) for s in statistics for w in [(1980, 1981), (1981, 1982)]}


def test_check_names_the_variable_and_the_wave(synthetic, tmp_path):
    (tmp_path / "psid").mkdir()
    for name in ("ind2009er", "fam1980", "fam1981"):
        shutil.copy(synthetic.folder / "psid" / f"{name}.zip", tmp_path / "psid")
    assert "or a wrong file\n  None." in describe(tmp_path, STUDIES)

    raw = families(read_tables(tmp_path / "psid"), 1981).rename_axis(crosswalk.key_names(1981)[0])
    raw[crosswalk.concepts(1981, "family")["food_home"][0].name] //= 2
    (tmp_path / "psid" / "fam1981.zip").unlink()
    raw.to_csv(tmp_path / "psid" / "halved.csv")
    (line,) = (line for line in describe(tmp_path, STUDIES).splitlines() if "goes from" in line)
    assert line.startswith("  food_home: the mean") and line.endswith("in 1981")


def test_the_synthetic_waves_have_no_jump(synthetic):
    """But at either end, where the simulated weddings and deaths pile up and entry stops."""
    assert find_jumps(synthetic.heads[synthetic.heads.wave.between(1976, 2005)]) == []
