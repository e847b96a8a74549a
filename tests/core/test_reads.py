from typing import TypedDict

import pytest

from incomerisk import catalogue, reads
from incomerisk.errors import InputError
from incomerisk.files import load, write_json
from incomerisk.study import Given


class Fit(TypedDict):
    phi: float


def total(fit: Fit, batches: list[list[int]], label: str, scale: int = 1) -> tuple:
    return label, scale * (fit["phi"] + sum(map(sum, batches)))


def test_a_declaration_is_read_from_the_source(tmp_path, monkeypatch):
    monkeypatch.setattr(catalogue, "PACKAGE", tmp_path / "package")
    source = tmp_path / "mine.py"
    source.write_text(
        '@exhibit("a", "One", "model", fit="fits.x", scale=2)\n@exhibit("b", "Two")\n'
        "def f(fit, label, scale=1): ...\n"
    )
    found = dict(catalogue._declared_in(source, "s"))
    assert found["a"]["reads"] == {"fit": "fits.x", "label": "label", "scale": 2}
    assert (found["a"]["source"], found["b"]["source"]) == ("model", "surveys")
    source.write_text('\n@exhibit(NAME, "One")\ndef f(): ...\n')
    with pytest.raises(InputError, match="mine.py, line 2"):
        list(catalogue._declared_in(source, "s"))


def test_results_reach_the_arguments_and_a_wrong_one_is_named(tmp_path, monkeypatch):
    paths = [str(tmp_path / f"{name}.json") for name in ("fit", "one", "two")]
    for content, path in zip([{"phi": 0.5}, [1, 2], [3]], paths, strict=True):
        write_json(content, path)
    offered = {"fits": {"x": paths[0]}, "batches": paths[1:], "label": lambda name: Given(name)}
    wanted = {"fit": "fits.x", "batches": "batches", "label": "label", "scale": 2}
    entry = {"study": "s", "module": __name__, "function": "total", "reads": wanted}
    results = reads.chosen("mine", entry, offered)
    assert reads.files_in(results) == paths
    assert reads.build(entry, results) == ("mine", 13)

    write_json({"phi": "high"}, paths[0])
    for attempt in (lambda: reads.build(entry, results), lambda: load(Fit, paths[0])):
        with pytest.raises(InputError, match=r"fit\.json.*\$\.phi"):
            attempt()
    with pytest.raises(InputError, match="mine reads fits.y, but s has only: x"):
        reads.chosen("mine", entry | {"reads": {"fit": "fits.y"}}, offered)
