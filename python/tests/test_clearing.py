import math

import numpy as np
import pytest
from support import fixed_band, hours_csv

import tickwatt

SCENARIO = """
start = "2026-06-01T00:00:00Z", duration = 8h
iso { step = 10s, regulation-price = 40, clearing { type = auction, requirement-mw = 2.5 } }
define.b { model = reservoir, energy-mwh = 4, power-mw = 4 }
define.b.controller { type = fixed-band, band-mw = 1, offer-price = 8 }
batteries.a = ${define.b} { count = 2 }
batteries.late = ${define.b} { links.signal.delay = 40s, controller.offer-price = 6 }
batteries.curve.controller { type = high-fidelity, offer = marginal-cost }
events = [{ at = 5h, set { "iso.clearing.requirement-mw" = 30 } }]
"""


def auction(book):
    ranks = book.prices / book.historic_scores
    awards_mw, left_mw, price = np.zeros_like(book.mw), book.requirement_mw, 0.0
    for rank in np.unique(ranks[(ranks <= book.recorded_price) & (book.mw > 0)]):
        if left_mw > 1e-9:
            tied_mw = sum(book.mw[ranks == rank])
            awards_mw[ranks == rank] = min(1, left_mw / tied_mw) * book.mw[ranks == rank]
            left_mw, price = left_mw - tied_mw, rank
    return (book.recorded_price if left_mw > 1e-9 else price), awards_mw


@pytest.mark.parametrize("market", [{"iso.settlement": "pjm-2012"}, {"iso.directions": "apart", "iso.pay": "as-bid"}])
def test_a_copy_of_the_auction_gives_its_hours_on_any_clock(market):
    built_in = tickwatt.run(SCENARIO, set=market)
    assert (built_in.market.clearing_price < built_in.market.recorded_price).any()
    for clock in ({}, {"clock.window": "7s", "clock.threads": 1}, {"clock.window": "8h", "clock.threads": 4}):
        copy = tickwatt.run(SCENARIO, set=market | clock, clearing=auction)
        assert hours_csv(copy) == hours_csv(built_in)
        assert copy.table("offers").equals(built_in.table("offers"))


def test_a_rule_keeps_its_state_when_an_event_changes_the_requirement():
    class Rising:
        price = 0

        def __call__(self, book):
            self.price += 1
            return self.price, book.mw

    assert list(tickwatt.run(SCENARIO, clearing=Rising).market.clearing_price) == list(range(1, 9))


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        (lambda book: (5, 2 * book.mw), r"at 0h 0m 0s: .* awarded 2.0 MW to a-1 for step 0, which offers 1.0 MW"),
        (lambda book: (5, [0.0]), "awards_mw has 1 numbers where"),
        (lambda book: (math.nan, book.mw), "price has .*NaN"),
    ],
)
def test_a_wrong_answer_is_named(rule, words):
    with pytest.raises(tickwatt.RunError, match=words):
        tickwatt.run(SCENARIO, clearing=rule)


def test_a_controller_learns_its_awards_and_scores():
    seen = []

    def bidder(situation):
        seen.append(situation)
        return fixed_band(situation)

    results = tickwatt.run(SCENARIO, set={"iso.settlement": "pjm-2012"}, controllers={"late": bidder})
    hours = results.hours[results.hours.battery == "late"]
    assert [len(situation.history) for situation in seen] == list(range(8))
    history = seen[-1].history
    assert [past.award_mw for past in history] == pytest.approx(list(hours.band_mw[:7]))
    assert [past.price for past in history] == pytest.approx(list(results.market.clearing_price[:7]))
    assert history[0].score == pytest.approx(hours.score.iloc[0], abs=1e-6)
    assert seen[-1].historic_scores["regulation"] < 0.95
