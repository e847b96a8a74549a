"""What the tables and the figure make of the measures, and of their estimates' cautions."""

import numpy as np
import pytest

from incomerisk.exhibits.write_figure import write_figure
from incomerisk.summary.exhibits.answer import answer
from incomerisk.summary.exhibits.insurance import insurance
from incomerisk.summary.exhibits.risk import risk
from support.exhibits import exhibit

FIT = {"phi": (0.6, 0.1), "psi": (0.05, 0.04)}
SURVEY = {"households": 9, "years": (1980, 1990), "ages": (30, 65)}
SURVEY["estimates"] = {"written": FIT, "programmed": {"failure": "singular"}}
SHARES = {"known_at_entry": 0.5, "learnt": 0.1, "shocks": 0.4}
RISK = {"ages": [30, 59], "entry_age": 25, "variance": 0.2, "shares": SHARES}


def model(true, **own):
    copies = {"ages": (30, 59), "panels": 3, "estimates": {"written": FIT, "programmed": FIT}}
    return {"insurance": copies | {"true": true}, "risk": RISK | own}


MODELS = {
    "gs": model({"persistent": 0.4, "transitory": 0.4}, interval=None, draws=3),
    "abe": model({"persistent": 1.2}, interval=(0.2, 0.9), rivals=[0.9, 0.3]),
    "kaplan": model({"persistent": 0.3, "transitory": 0.1}, interval=(0.4, 0.6), draws=25),
}
MODELS["kaplan"]["risk"]["of_earnings"] = 0.45
ESTIMATES = {
    "gs": {"parameters": {"theta": 0.3, "sigma_epsilon": 0.1}, "consumption": True}
    | {"on_bound": ["psi"], "unidentified": [], "stand_in": "A printed equation stands in."},
    "bpp": {"missing": []},
    "abe": {"tests": {"overidentification": {"p_value": 0.001}}, "flags": {}, "contested": []}
    | {"fit": {"converged": True}, "sample": {"demeaned": False}},
    "kaplan": {"marks": {}, "mixed": True},
}
CAUTIONS = "Guvenen–Smith: on a bound."  # a nominal p-value rejects nothing


def test_insurance_has_the_bias_and_leaves_out_what_is_not_known():
    table = insurance(SURVEY, MODELS, ESTIMATES)
    cells = table.cells.set_index(["row", "column"])
    assert cells.value["bias_phi", "gs"] == pytest.approx(0.2)
    assert cells.value["bias_psi", "kaplan"] == pytest.approx(-0.05)
    assert cells.se["phi", "data"] == 0.1 and np.isnan(cells.se["phi", "gs"])
    assert cells.value[[("true_transitory", "abe"), ("phi_programmed", "data")]].isna().all()
    assert "singular" in table.warnings[0] and table.warnings[1].endswith(CAUTIONS)
    assert table.stand_ins == {"gs": "A printed equation stands in."}


def test_risk_has_intervals_rivals_and_the_truth():
    truth = {"sigma_alpha": 0.1, "sigma_beta": 0, "corr_alpha_beta": 0, "rho": 0}
    table = risk(MODELS, ESTIMATES, truth | {"sigma_eta": 0.9**0.5})
    values = table.cells.set_index(["row", "column"]).value
    assert np.isnan(values["known_low", "gs"]) and values["known_high", "kaplan"] == 0.6
    assert (values["rivals_low", "abe"], values["rivals_high", "abe"]) == (0.3, 0.9)
    assert table.truth["known_at_entry", "gs"] == pytest.approx(0.01 / (0.01 + 0.9 / 30))
    assert table.warnings[0].endswith(CAUTIONS) and "gs" in table.stand_ins


def test_risk_gives_the_range_over_readings_and_over_those_that_fit():
    readings = [(0.3, False), (0.55, True), (0.6, True), (0.9, False)]
    readings = [{"known_at_entry": share, "fits": fits} for share, fits in readings]

    def ranges(readings):
        gs = MODELS["gs"] | {"risk": MODELS["gs"]["risk"] | {"readings": readings}}
        values = risk(MODELS | {"gs": gs}, ESTIMATES, {}).cells.set_index(["column", "row"]).value
        return values["gs"].filter(regex="readings|fitting").tolist()

    assert ranges(readings) == [0.3, 0.9, 0.55, 0.6]
    assert (ranges(readings[:1]), ranges([])) == ([0.3, 0.3], [])


def test_the_figure_shows_percentages_and_no_negative_insurance(tmp_path):
    figure = answer(SURVEY, MODELS, ESTIMATES)
    passed, estimated, insured = figure.panels[1].series
    assert passed.y == pytest.approx([40, 120, 30]) and insured.y == pytest.approx([60, 0, 70])
    assert (estimated.low[-1], estimated.high[-1]) == pytest.approx((40.4, 79.6))
    write_figure(figure, [tmp_path / "answer.json"], exhibit())
    record = (tmp_path / "answer.json").read_text("utf-8")
    assert CAUTIONS in record and "A printed equation stands in." in record
