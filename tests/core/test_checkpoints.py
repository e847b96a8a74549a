import json

import numpy as np
import pytest

from incomerisk.checkpoints import Checkpoints, replicate, split_failures
from incomerisk.errors import InputError
from incomerisk.files import atomic
from incomerisk.randomness import stream


def test_more_replications_reuse_those_done_and_failures_are_counted(tmp_path):
    computed = []

    def compute(index):
        computed.append(index)
        return {"inverse": 1 / (index - 1), "draws": stream(1, index).random(2)}

    store = Checkpoints.of(tmp_path, [], {"a": 1})
    first, more = replicate(compute, range(3), store, ""), replicate(compute, range(5), store, "")
    assert computed == [0, 1, 2, 3, 4]
    assert more[:3] == first
    assert more == replicate(compute, range(5), Checkpoints(), "")
    good, sentence = split_failures(reversed(more))
    assert [record["replication"] for record in good] == [0, 2, 3, 4]
    assert sentence.startswith(
        "5 replications, of which 1 failed (first: number 1, division by zero"
    )


def test_a_store_belongs_to_the_contents_of_its_inputs_and_to_its_settings(tmp_path):
    for name, text in (("a", "one"), ("b", "one"), ("c", "two")):
        (tmp_path / name).write_text(text)
    a, b, c = (Checkpoints.of(tmp_path, [tmp_path / name], {"x": 1}) for name in "abc")
    assert a == b != c
    assert a != Checkpoints.of(tmp_path, [tmp_path / "a"], {"x": 2})


def test_format_1_is_read_and_a_later_format_is_refused(tmp_path):
    (tmp_path / "0.json").write_text('{"format_version": 1, "content": [2.5]}')
    (tmp_path / "1.json").write_text(json.dumps({"format_version": 99}))
    assert Checkpoints(tmp_path).recall(0, list) == [2.5]
    with pytest.raises(InputError, match=r"1\.json: checkpoint format 99"):
        Checkpoints(tmp_path).recall(1, list)


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    (tmp_path / "out.txt").write_text("old")
    with pytest.raises(OSError, match="full"), atomic(tmp_path / "out.txt") as draft:
        draft.write_text("ne")
        raise OSError("disk full")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_streams_differ_by_seed_and_name_alone():
    firsts = [
        stream(*key).random() for key in [(1, "a", 12), (1, "a1", 2), (2, "a", 12), (1, "a", 12)]
    ]
    assert len(np.unique(firsts)) == 3
    assert firsts[0] == firsts[3]


@pytest.mark.parametrize("bad", [np.nan, np.inf, np.array([[1.0, np.nan]], "f4")])
def test_a_replication_that_returns_a_nan_has_failed(bad):
    def compute(index):
        return {"fit": {"income_share": bad if index == 1 else 0.5}, "absent": None}

    good, sentence = split_failures(replicate(compute, range(3), Checkpoints(), ""))
    assert [record["replication"] for record in good] == [0, 2]
    assert "1 failed (first: number 1, no finite value for income share)" in sentence
