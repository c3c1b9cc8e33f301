"""Controllers and agents that offer by service."""

import numpy as np
import pytest

import tickwatt
from tickwatt import Plan
from tickwatt.gym import RegulationEnv

STACK = """
duration = 4h
iso {
  step = 1m, energy.sell = true, energy-price = 80
  services.fast { direction = up, price = 10, signal = 0 }
  services.high { direction = down, price = -5, signal = -0.2, period = 2h, min-offer-price = -50, max-mw = 0.5 }
}
batteries.a { model = reservoir, energy-mwh = 2, power-mw = 1, controller { horizon = 2h, replan = 2h } }
"""


def test_a_function_sees_each_service_and_offers_in_its_blocks():
    seen = []

    def controller(situation):
        high = situation.services["high"]
        held = {"fast": 0.1, "high": 0.5}
        plan = Plan(
            service_mw={**held, "fast": [0.1, 0.2]},
            offer_price={"high": -high.signal_mean * situation.energy_price},
            net_purchase_mw=situation.restoring_mw(held),
        )
        uncalled = situation.try_plan(plan, signal={"high": np.zeros(120)})
        seen.append((situation.market.services["high"], high, situation.try_plan(plan).soc, uncalled.soc))
        return plan

    results = tickwatt.run(STACK, controllers={"a": controller})
    rules, high, soc, uncalled_soc = seen[0]
    assert (rules.direction, rules.block_s, rules.max_mw, rules.min_offer_price) == ("down", 7200, 0.5, -50)
    assert (high.due_blocks, high.price, high.blocks[0].until_slot) == (1, -5, 2)
    assert high.horizon_signal.tolist() == [0.2] * 120
    assert (soc, uncalled_soc) == pytest.approx((0.5, 0.4))
    awards = results.services.groupby("service").award_mw.apply(list)
    assert awards.to_dict() == {"fast": [0.1, 0.2, 0.1, 0.2], "high": [0.5, 0.5]}
    assert results.summary.loc["a", "revenue_by_service_usd.high"] == pytest.approx(-5 * 0.5 * 4)
    assert results.summary.loc["a", "profit_usd"] == pytest.approx(6 - 10 + 0.4 * 80)


def test_a_service_takes_arrays_for_its_price_and_signal():
    arrays = {"iso.services.fast": {"price": np.array([3.0, 9, 4, 1]), "signal": np.full(240, 0.5)}}
    results = tickwatt.run(STACK, set=arrays, controllers=lambda s: Plan(service_mw={"fast": 0.1}))
    assert results.services.query("service == 'fast'").price.tolist() == [3, 9, 4, 1]
    assert results.summary.loc["a", "discharged_mwh"] == pytest.approx(0.2)


def test_one_reserve_can_be_offered_in_by_service_too():
    def controller(situation):
        up, down = situation.services["up"], situation.services["down"]
        assert np.array_equal(up.horizon_signal + down.horizon_signal, situation.horizon_signal)
        assert up.horizon_signal.max() == down.horizon_signal.min() == 0
        return Plan(service_offer={"down": [(0.2, 1), (0.3, 9)]})

    scenario = "duration = 1h, iso { directions = apart, up-price = 3, down-price = 5 }, batteries.a.model = reservoir"
    assert tickwatt.run(scenario, controllers={"a": controller}).services.award_mw.tolist() == [0, 0.2]


@pytest.mark.parametrize(
    ("controller", "complaint"),
    [
        (lambda s: Plan(band_mw=1), "has the services fast, high. Offer by service"),
        (lambda s: Plan(band_mw=s.regulation_price), "read situation.services"),
        (lambda s: Plan(service_mw={"hihg": 0.1}), "did you mean high"),
        (lambda s: Plan(service_mw={"fast": 0.1}, offer_price=-1), "min-offer-price of fast"),
        (lambda s: Plan(service_mw={"fast": [0.1]}), "service_mw.fast has 1 values"),
    ],
)
def test_a_plan_that_does_not_fit_is_told_why(controller, complaint):
    with pytest.raises(tickwatt.TickwattError, match=complaint):
        tickwatt.run(STACK, controllers={"a": controller})


def test_an_agent_acts_by_service():
    with RegulationEnv(STACK, max_offer_price=20) as env:
        assert env.action_names == ("fast.mw", "high.mw", "net_purchase_mw", "high.offer_price")
        assert env.action_space.low.tolist() == [0, 0, -1, -20]
        assert env.action_space.high.tolist() == [1, 0.5, 1, 20]
        observed = dict(zip(env.observation_names, env.reset(seed=1)[0], strict=True))
        assert (observed["high.price"], observed["high.signal_mean"]) == pytest.approx((-5, 0.2))
        assert env.step([0.25, 0.5, -0.1, -6])[1] == pytest.approx(2 * (2.5 - 2.5 + 8))
        _, reward, _, truncated, _ = env.step([0.25, 0.5, 0, 0])
        assert (reward, truncated) == (pytest.approx(5), True)
