import os

import pytest

from incomerisk.receipts import Job, Receipts
from incomerisk.reporting.costs import by_rule, job_costs, longest_chain


@pytest.fixture
def job(tmp_path):
    (tmp_path / "results").mkdir()
    for name in ("raw", "results/made"):
        (tmp_path / name).write_text("1")
    params = {"code": "a", "seed": 1, "store": str(tmp_path / "results" / "store")}
    return Job("make", [str(tmp_path / "raw")], [str(tmp_path / "results/made")], params, None)


def test_each_kind_of_change_is_named(tmp_path, job):
    def change(planned=job):
        return Receipts(tmp_path / "results").change(planned)

    assert change() == "it has no receipt"
    Receipts(tmp_path / "results").write(job)
    assert change() is None
    assert change(job._replace(params=job.params | {"code": "b"})) == "the code"
    assert change(job._replace(params=job.params | {"seed": 2})) == "its settings"
    assert change(job._replace(inputs=[])) == "its list of files"
    for path in (tmp_path / "results/made", tmp_path / "raw"):
        status = path.stat()
        path.with_suffix(".new").write_text("2")  # of the same size and date
        os.utime(path.with_suffix(".new"), ns=(status.st_atime_ns, status.st_mtime_ns))
        path.with_suffix(".new").replace(path)
        assert change() == f"the contents of {path}"
    (tmp_path / "results/receipts/made.json").write_text("")
    assert change() == "it has no receipt"


def test_an_input_replaced_while_its_job_ran_is_not_vouched_for(tmp_path, job):
    receipts = Receipts(tmp_path / "results")
    receipts.change(job)
    (tmp_path / "raw").write_text("later")
    receipts.write(job)
    assert Receipts(tmp_path / "results").change(job) == f"the contents of {tmp_path / 'raw'}"


def test_costs_cover_the_jobs_behind_the_outputs_and_find_the_longest_chain(tmp_path):
    jobs = {"a": ("", 1), "b": ("a", 5), "c": ("a", 2), "d": ("bc", 1), "unused": ("a", 99)}
    (tmp_path / "timings").mkdir()
    for name, (inputs, seconds) in jobs.items():
        (tmp_path / "timings" / f"{name}.tsv").write_text(f"s\tcpu_time\n{seconds}\t{seconds}\n")
        paths, log = [str(tmp_path / x) for x in inputs], str(tmp_path / f"logs/{name}.log")
        rule = "middle" if name in "bc" else name
        Receipts(tmp_path).write(Job(rule, paths, [str(tmp_path / name)], {}, log))
    costs = job_costs(tmp_path, [str(tmp_path / "d")])
    assert {rule: cost["seconds"] for rule, cost in by_rule(costs).items()} == {
        "a": 1,
        "middle": 7,
        "d": 1,
    }
    assert longest_chain(costs) == [("a", 1), ("middle", 5), ("d", 1)]
