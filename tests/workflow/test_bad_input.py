"""Bad settings stop the run at once, with one line that names the cause."""

import re

import pytest

from support.project import Project

MISTAKES = {
    "scael=quick": "scael: unknown key; did you mean scale",
    "seed=one": "seed: 'one' is not of type 'integer'",
    "data=survyes": "survyes",
    "data=empty": "empty",
    "results=2024_10": "2024_10 was read as the number 202410; write ./2024_10",
}


def complaint(project, *arguments, **options):
    output = project.run(*arguments, fails=True, **options)
    assert "Traceback" not in output
    (line,) = re.findall("^incomerisk: .*", output, re.MULTILINE)
    return line


@pytest.mark.parametrize("setting", MISTAKES)
def test_a_bad_setting_stops_before_any_job(tmp_path, setting):
    (tmp_path / "empty").mkdir()
    assert MISTAKES[setting] in complaint(Project(tmp_path), config=[setting])
    assert not (tmp_path / "results").exists()


def test_a_panel_target_needs_a_panel(tmp_path):
    assert "--config panel=FILE" in complaint(Project(tmp_path), "panel_bpp")
    line = complaint(Project(tmp_path), "panel_bpp", config=["panel=mine.csv"])
    assert line.endswith("mine.csv: no such file")


def test_a_bad_panel_is_named_with_its_row(tmp_path):
    name = "it's my $(panel) é.csv"
    (tmp_path / name).write_text("id;year;age;log_income;log_consumption\n1;1990;30;52000;9,1\n")
    line = complaint(Project(tmp_path), "panel_bpp", config=[f"panel={name}"])
    assert f"{name}: row 2: log_income is '52000'" in line
