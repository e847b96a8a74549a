from pathlib import Path

import pytest

from incomerisk import configuration
from incomerisk.errors import InputError
from incomerisk.settings import overridden, read_schema, read_yaml, validated

ROOT = Path(__file__).parents[2]
SCHEMA = read_schema(ROOT / "workflow" / "schemas")
DEFAULTS = overridden(*map(read_yaml, sorted((ROOT / "config").glob("*.yaml"))))


def checked(mine):
    return validated(
        overridden(DEFAULTS, mine), SCHEMA, [("mine.yaml", mine), ("defaults", DEFAULTS)]
    )


def test_text_from_yaml_and_the_command_line_takes_the_kind_that_the_schema_asks_for():
    text = {
        "search": {"improvement": "1e-6", "patience": "null"},
        "consumption": "False",
        "age_splits": ["30"],
    }
    config = checked({"gs": {"benchmark": text}, "results": 2026})
    found = config["gs"]["benchmark"]
    assert (found["search"]["improvement"], found["search"]["patience"]) == (1e-6, None)
    assert (found["consumption"], found["age_splits"], config["results"]) == (False, [30], "2026")


@pytest.mark.parametrize(
    ("mine", "message"),
    [
        ({"sclae": "quick"}, "mine.yaml: sclae: unknown key; did you mean scale?"),
        ({"seed": 1.5}, "mine.yaml: seed: 1.5 is not of type 'integer'"),
        (
            {"panel_wealth_to_income": float("nan")},
            "mine.yaml: panel_wealth_to_income: 'nan' is not",
        ),
        (
            {"gs": {"benchmark": {"fixed": {"rh": 1}}}},
            "gs.benchmark.fixed.rh: unknown key; did you mean rho?",
        ),
        ({"gs": {"benchmark": {"grid": {"savings": 50}}}}, "savings: 50 is not a multiple of 40"),
    ],
)
def test_a_bad_setting_is_named_with_its_file(mine, message):
    with pytest.raises(InputError) as error:
        checked(mine)
    assert message in str(error.value)


def test_an_override_keeps_the_order_of_a_tables_columns(tmp_path):
    (tmp_path / "s.yaml").write_text("s: {tables: {first: 1, second: 2}}")
    typed_in = {"s": {"tables": {"mine": 3, "second": 4}}}
    found = configuration.checked(
        typed_in, typed_in, {}, defaults=[tmp_path / "s.yaml"], local=[], given=[]
    )
    assert [*found["s"]["tables"].items()] == [("first", 1), ("second", 4), ("mine", 3)]
