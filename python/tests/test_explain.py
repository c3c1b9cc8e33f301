import pytest

import tickwatt

IDEAL = {"duration": "3h", "iso": {"step": "10s", "settlement": "pjm-2012"}, "batteries.a.model": "reservoir"}
IMPAIRED = {"batteries.a.links.signal.delay": "60s", "batteries.a.telemetry-noise.soc": 0.05}


def steady(situation):
    return tickwatt.Plan(band_mw=1)


def test_the_shares_add_up_for_a_function_and_open_again(tmp_path):
    with tickwatt.session():
        found = tickwatt.explain(IDEAL, set=IMPAIRED, controllers=steady, out=tmp_path / "why")
        ideal = tickwatt.run(IDEAL, controllers=steady).summary.profit_usd["a"]
        actual = tickwatt.run(IDEAL, set=IMPAIRED, controllers=steady).summary.profit_usd["a"]
    assert ideal > actual + 1
    assert list(found.causes.columns) == ["battery", "cause", "loss_usd", "fade"]
    assert list(found.causes.cause) == found.keys == ["links.signal", "telemetry-noise"]
    assert found.causes.loss_usd.sum() == pytest.approx(ideal - actual)
    assert list(found.cases["links.signal"]) == [False, True, False, True]
    assert tickwatt.load(tmp_path / "why").causes.equals(found.causes)


def test_a_tap_is_an_impairment_of_its_link():
    found = tickwatt.explain(IDEAL, controllers=steady, taps={"a.award": lambda message: None})
    assert found.keys == ["links.award"]
    assert found.cases.revenue_usd[0] > 0
    assert found.cases.revenue_usd[1] == 0
