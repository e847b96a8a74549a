"""Every study has one shape."""

import re
import subprocess
import sys

import pytest

from incomerisk.catalogue import PARTS, STUDIES, SUMMARY
from incomerisk.sources import PACKAGE, ROOT, dependencies

VERBS = "read select build measure compile search estimate simulate replicate summarise time"
RULE = re.compile(r"(?ms)^ *rule (\w+):\n(.*?)script:\n *\"[./]*scripts/([^\"]+)\"")


def rules_of(study):
    files = [ROOT / "rules" / f"{study}.smk", *(ROOT / "rules" / study).glob("*.smk")]
    return [rule for path in files for rule in RULE.findall(path.read_text("utf-8"))]


@pytest.mark.parametrize("study", STUDIES)
def test_a_study_has_the_same_places_as_the_others_and_imports_none_of_them(study):
    for part in ("data", "model", "estimation", "exhibits", "records", "settings"):
        assert (PACKAGE / study / part).is_dir() or (PACKAGE / study / f"{part}.py").exists(), part
    for place in ("config/{}.yaml", "workflow/schemas/{}.schema.yaml", "tests/{}", "docs/{}.md"):
        assert (ROOT / place.format(study)).exists()
    used = {path for source in (PACKAGE / study).rglob("*.py") for path in dependencies(source)}
    assert {path.relative_to(PACKAGE).parts[0] for path in used} & set(PARTS) == {study}


def test_the_summary_draws_on_every_study_and_has_the_places_that_it_needs():
    for place in ("config/{}.yaml", "workflow/schemas/{}.schema.yaml", "tests/{}", "docs/{}.md"):
        assert (ROOT / place.format(SUMMARY)).exists()
    used = {path for source in (PACKAGE / SUMMARY).rglob("*.py") for path in dependencies(source)}
    assert {path.relative_to(PACKAGE).parts[0] for path in used} >= set(PARTS)


@pytest.mark.parametrize("study", PARTS)
def test_each_rule_is_named_described_and_tied_to_its_own_script(study):
    assert rules_of(study)
    for name, body, script in rules_of(study):
        assert name.split("_")[0] in VERBS.split() and name.split("_")[1] == study, name
        assert body.lstrip().startswith('"""'), name
        assert f'code=code_of("{script}")' in body, name


def test_no_checkpoint_outlives_the_code_that_made_it():
    sources = [*(ROOT / "scripts").rglob("*.py"), *PACKAGE.rglob("*.py")]
    users = [path for path in sources if "Checkpoints.of(" in path.read_text("utf-8")]
    assert users
    assert [
        p for p in users if not re.search(r"\.code\b|dependencies\(", p.read_text("utf-8"))
    ] == []


def test_declaring_the_studies_imports_nothing_heavy():
    code = "import sys, incomerisk.catalogue as c; c.declared(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=PACKAGE.parent, text=True)
    assert not {"numpy", "pandas", "numba", "scipy", "matplotlib"} & set(loaded.split())
