"""The report's opening sentences say what the tables hold."""

from incomerisk.exhibits.table import Table, cells
from incomerisk.files import read_json
from incomerisk.reporting.answer import RISK, answer
from support.exhibits import exhibit, written


def on_risk(folder, **rows):
    table = Table(cells((row, "gs", share) for row, share in rows.items()))
    record = read_json(written(table, folder, exhibit() | {"id": RISK})["json"])
    return dict(answer([record]))["Risk"]


def test_the_share_known_at_entry_comes_with_its_range_over_readings(tmp_path):
    share = {"known_at_entry": 0.7, "known_low": 0.6, "known_high": 0.8}
    assert on_risk(tmp_path, **share).endswith("model (60% to 80%). The rest is risk.")
    share |= {"readings_low": 0.3, "readings_high": 0.9}
    assert on_risk(tmp_path, **share).endswith("put Guvenen and Smith's at 30% to 90%.")
    share |= {"fitting_low": 0.5, "fitting_high": 0.55}
    assert "90% (50% to 55% where they fit the data's variances)." in on_risk(tmp_path, **share)
