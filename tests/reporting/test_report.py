import re
from html.parser import HTMLParser

import pytest
from PIL import Image

from incomerisk.cli import ROOT
from incomerisk.exhibits.record import heading, table_record
from incomerisk.exhibits.table import Table, cells
from incomerisk.reporting.contents import assemble
from incomerisk.reporting.costs import JobCost
from incomerisk.reporting.manifest import checksums, manifest
from incomerisk.reporting.pdf import to_pdf
from incomerisk.reporting.web_page import to_web_page
from support.exhibits import HOSTILE, exhibit


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data


@pytest.fixture
def costs():
    return {"a.1": JobCost("a", [], 2, 1.5, 100), "b": JobCost("b", ["a.1"], 5, 4, 80)}


@pytest.fixture
def report(tmp_path, costs):
    entries = [(f"σ²_η {row}", f"c{column}", 0.5, 0.1) for row in range(60) for column in range(14)]
    about = exhibit([("σ²_η 0", "c0", "0.5")], title=HOSTILE, source=HOSTILE, synthetic=True)
    records = [
        table_record(Table(cells(entries), notes=[HOSTILE], sections={"σ²_η 0": HOSTILE}), about),
        heading(exhibit(id="abe_figure_1", study="abe", title=HOSTILE), "figure", [HOSTILE]),
    ]
    Image.new("RGB", (40, 30)).save(tmp_path / "abe_figure_1.png")
    run = manifest({"seed": 1, "scale": "full", "data": None}, {"inputs": {}}, costs)
    rules = {"gs_table_1": "tabulate_gs", "abe_figure_1": "plot_abe"}
    return assemble(records, rules, [tmp_path / "abe_figure_1.png"], run)


def test_checksums_are_sha256(tmp_path):
    (tmp_path / "psid").mkdir()
    (tmp_path / "psid" / "a.txt").write_text("abc")
    (found,) = checksums([tmp_path / "psid"], tmp_path).items()
    assert found[0] == "psid/a.txt"
    assert found[1]["sha256"].startswith("ba7816bf8f01cfea")  # the example in FIPS 180


def test_the_page_is_self_contained_and_labels_stay_text(report):
    page = Page(to_web_page(report, ROOT / "workflow" / "report" / "report.html"))
    assert not {"script", "link", "iframe"} & {tag for tag, _ in page.tags}
    anchors = {f"#{attrs['id']}" for _, attrs in page.tags if "id" in attrs}
    assert {attrs["href"] for _, attrs in page.tags if "href" in attrs} <= anchors
    assert [attrs["src"][:14] for _, attrs in page.tags if "src" in attrs] == ["data:image/png"]
    for text in (HOSTILE, "Made by: plot_abe", "synthetic surveys", "None of the 1 published"):
        assert text in page.text


def test_the_pdf_has_every_exhibit_and_the_same_bytes_each_time(report):
    document = to_pdf(report)
    assert document == to_pdf(report)
    assert len(re.findall(rb"/Type ?/Page\b", document)) > 5
    assert len(re.findall(rb"/Subtype ?/Image", document)) == 1
