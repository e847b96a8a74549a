"""The pins, the wheel and the `incomerisk` command."""

import os
import subprocess
import sys
import tomllib
import zipfile

import pytest
import yaml
from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from incomerisk.catalogue import read_catalogue
from incomerisk.cli import ROOT, main, snakemake_command
from incomerisk.version import VERSION

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
PINS = (ROOT / "envs" / "requirements.txt").read_text().splitlines()
DEV_PINS = (ROOT / "envs" / "requirements-dev.txt").read_text().splitlines()


def test_conda_and_pip_pin_the_same_versions():
    conda = yaml.safe_load((ROOT / "envs" / "environment.yaml").read_text())
    assert conda["dependencies"][-1]["pip"] == PINS
    assert {pin.split()[0] for pin in PINS} <= {pin.split()[0] for pin in DEV_PINS}


@pytest.mark.parametrize(
    ("wanted", "pins"),
    [(PROJECT["dependencies"], PINS), (PROJECT["optional-dependencies"]["dev"], DEV_PINS)],
)
def test_pins_are_exact_and_meet_what_the_package_asks(wanted, pins):
    assert all("==" in pin and "/" not in pin for pin in pins)
    pinned = dict(pin.split()[0].split("==") for pin in pins)
    for requirement in map(Requirement, wanted):
        assert pinned[canonicalize_name(requirement.name)] in requirement.specifier


def test_the_citation_names_this_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))["version"] == VERSION


def test_list_shows_each_exhibit_with_its_title(capsys):
    main(["list"])
    shown = dict(line.split(maxsplit=1) for line in capsys.readouterr().out.splitlines() if line)
    for name, entry in read_catalogue(ROOT / "config" / "exhibits").items():
        assert shown[name] == entry["title"]


def test_check_of_a_mistyped_folder_is_one_line(tmp_path):
    with pytest.raises(SystemExit, match=r"^incomerisk: .*survyes.*$"):
        main(["check", str(tmp_path / "survyes")])


@pytest.mark.parametrize("given", [["--profile", "slurm"], ["--profile=workflow/profiles/slurm"]])
def test_run_finds_the_packaged_profiles(tmp_path, monkeypatch, given):
    monkeypatch.chdir(tmp_path)
    profile = str(ROOT / "workflow" / "profiles" / "slurm")
    assert snakemake_command([*given, "--", "slurm"])[-4:] == ["--profile", profile, "--", "slurm"]


def test_the_wheel_alone_plans_the_whole_replication_in_an_empty_folder(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    (tmp_path / "empty").mkdir()
    done = subprocess.run(
        [sys.executable, "-c", "from incomerisk.cli import main; main()", "run", "-n", "-c", "32"],
        cwd=tmp_path / "empty",
        env={**os.environ, "PYTHONPATH": str(tmp_path / "site")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert "write_report" in done.stdout
    assert (
        str(tmp_path / "site" / "incomerisk" / "_workflow" / "workflow" / "report") in done.stdout
    )
    assert str(ROOT / "workflow") not in done.stdout
