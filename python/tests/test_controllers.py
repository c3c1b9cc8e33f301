import time
import traceback

import numpy as np
import pandas as pd
import pytest
from support import ROOT, fixed_band, hours_csv, python

import tickwatt
from tickwatt import Plan

FIXED = "duration = 6h, batteries.a.controller { type = fixed-band, band-mw = 3 }\n"
DELAYS = """
iso { settlement = pjm-2012, gate-closure = 5m, clearing { type = auction, requirement-mw = 4 } }
batteries.a { count = 2, links.signal { delay = 7s, loss = 0.1 }, links.telemetry.delay = 2m }
batteries.a.controller { lead = 8m, solve-time { type = uniform, min = 1m, max = 4m }, forecast.signal = persistence }
"""
BLOCKS = """
duration = 4h
iso { period = 2h, directions = apart, up-price = 10, down-price = 4, energy { period = 1h, sell = true } }
batteries.a { model = reservoir, energy-mwh = 20, power-mw = 10, controller { horizon = 4h, replan = 4h } }
"""


@pytest.mark.filterwarnings("ignore::tickwatt.TickwattWarning")
@pytest.mark.parametrize("more", ["", DELAYS], ids=["plain", "delays"])
def test_a_copy_of_fixed_band_gives_the_same_hours(more):
    own = tickwatt.run(FIXED + more, controllers={"a": fixed_band})
    assert hours_csv(own) == hours_csv(tickwatt.run(FIXED + more))
    assert own.summary.revenue_usd.sum() > 0


def test_so_does_the_copy_as_a_process_that_prints(tmp_path):
    program = tmp_path / "mine.py"
    program.write_text(
        f"import sys; sys.path.insert(0, {str(ROOT / 'python/tests')!r})\n"
        "import support, tickwatt\n"
        "tickwatt.serve_controller(lambda s: print(s.try_plan(tickwatt.Plan(1))) or support.fixed_band(s))"
    )
    scenario = f"duration = 6h, batteries.a.controller {{ type = process, command = {python(program)} }}"
    assert hours_csv(tickwatt.run(scenario, allow_exec=True)) == hours_csv(tickwatt.run(FIXED))


@pytest.mark.filterwarnings("ignore::tickwatt.TickwattWarning")
@pytest.mark.parametrize("window", ["1h", "7s"])
def test_a_reservoir_in_python_gives_the_same_hours_for_any_window(window):
    scenario = f"""
    duration = 2h, iso.step = 10s, clock.window = {window}
    batteries.a {{ efficiency = 0.9, links.signal.delay = 3s }}
    batteries.a.controller {{ type = fixed-band, band-mw = 9, guard = false }}
    """
    program = f"batteries.a.model {{ type = process, command = {python(ROOT / 'python/examples/reservoir.py')} }}"
    built_in = tickwatt.run(scenario + "batteries.a.model = reservoir")
    assert hours_csv(tickwatt.run(scenario + program, allow_exec=True)) == hours_csv(built_in)
    assert built_in.summary.curtailed_mwh["a"] > 0


def test_the_situation_is_what_then_happens():
    seen = []

    def mine(situation):
        seen.append((situation, situation.try_plan(Plan(0.5, 0.05))))
        return Plan(band_mw=0.5, net_purchase_mw=0.05)

    overrides = {"duration": "2h", "output.ticks": True, "batteries.a.controller.horizon": "2h"}
    results = tickwatt.run(FIXED, set=overrides, controllers={"a": mine})
    for (situation, trial), row in zip(seen, results.hours.itertuples(), strict=True):
        assert (situation.hour, situation.time, trial.holds) == (row.hour, row.time, True)
        assert [situation.regulation_price, situation.energy_price, trial.soc, trial.fade] == pytest.approx(
            [row.regulation_price, row.energy_price, row.soc, row.fade], rel=1e-6
        )
    first = seen[0][0]
    np.testing.assert_allclose(first.horizon_signal, results.ticks.signal, atol=1e-9)
    assert (len(first.signal), first.signal_mean) == (1800, pytest.approx(first.signal.mean()))
    with pytest.raises(RuntimeError, match="has passed"):
        first.try_plan(Plan(1))


def test_a_trial_takes_ones_own_signal_and_tells_the_limit():
    trials = []

    def mine(situation):
        trials.append(situation.try_plan(Plan(1), signal=np.ones(1800)))
        return Plan(10, 5)

    results = tickwatt.run("duration = 1h, batteries.a.model = reservoir", controllers=mine)
    assert (trials[0].limit, trials[0].soc, trials[0].curtailed_mwh) == ("full", pytest.approx(0.9), pytest.approx(0.6))
    assert list(results.hours.status) == ["backed-off"]


def test_a_plan_has_a_reserve_for_each_block_and_a_base_point_for_each_period():
    plan = Plan(up_mw=[1, 2], down_offer=[[(0.5, 0)], [(1, 0), (2, 3)]], net_purchase_mw=np.array([1, -1, 0.5, 0]))
    hours = tickwatt.run(BLOCKS, controllers=lambda _: plan).hours
    assert (list(hours.up_mw), list(hours.down_mw)) == ([1, 1, 2, 2], [0.5, 0.5, 3, 3])
    assert list(hours.purchase_mw - hours.sold_mwh) == pytest.approx([1, -1, 0.5, 0])


def test_the_contracts_smallest_plan_works_in_any_market():
    results = tickwatt.run(BLOCKS, set={"iso.energy.period": "15m"}, controllers=lambda _: Plan(1.0, 0.0))
    assert (len(results.periods), set(results.periods.up_mw), set(results.periods.down_mw)) == (16, {1}, {1})


def test_a_load_may_change_with_every_step():
    plan = Plan(purchase_mw=0.1, outflow_mw=[np.arange(1800) % 2 * 0.2], status="fallback")
    results = tickwatt.run(FIXED, set={"duration": "1h", "output.ticks": True}, controllers=lambda _: plan)
    assert list(results.ticks.requested_mw[:2]) == pytest.approx([0.1, -0.1])
    assert list(results.hours.status) == ["fallback"]


def test_a_class_is_made_for_each_battery_and_may_replan():
    class Counting:
        def __init__(self):
            self.calls = 0

        def __call__(self, situation):
            self.calls += 1
            return Plan(0.1 * self.calls, offer_price=int(situation.battery.name[-1]))

        def replan(self, situation):
            return Plan(net_purchase_mw=situation.blocks[0].up_mw)

    scenario = "duration = 2h, iso.clearing { type = auction, requirement-mw = 0.25 }, batteries.a.count = 2"
    hours = tickwatt.run(scenario, controllers={"a": Counting}).hours
    assert list(hours.band_mw) == pytest.approx([0.1, 0.1, 0.2, 0.05])
    assert list(hours.purchase_mw) == pytest.approx([0, 0, 0, 0.05])


def test_one_member_of_a_group_may_have_its_own():
    results = tickwatt.run(FIXED + "batteries.a.count = 2", controllers={"a-2": lambda _: Plan(0.125)})
    bands = results.hours.groupby("battery").band_mw.max()
    assert bands["a-2"] == 0.125 < bands["a-1"]


@pytest.mark.filterwarnings("ignore::tickwatt.TickwattWarning")
def test_an_event_may_hand_a_battery_back_to_a_built_in_type():
    event = 'events = [{ at = 1h, set { "batteries.a.controller.type" = constant } }]'
    hours = tickwatt.run(FIXED + event, set={"duration": "2h"}, controllers=lambda _: Plan(0.125)).hours
    assert list(hours.band_mw) == [0.125, 3]


@pytest.mark.parametrize(
    ("name", "more", "message"),
    [("b", "", "names no battery"), ("a", "batteries.a.controller.leed = 1m", "did you mean lead")],
)
def test_slips_beside_a_function_are_still_refused(name, more, message):
    with pytest.raises(tickwatt.InputError, match=message):
        tickwatt.run(FIXED + more, controllers={name: fixed_band})


def test_a_sweep_serves_its_cases_at_once_with_their_parameters():
    def mine(situation):
        plan = Plan(situation.parameters["band"] * situation.random.uniform(0.5, 1))
        assert situation.try_plan(plan).holds
        return plan

    values = {"batteries.a.controller.parameters.band": [0.1, 0.2, 0.3]}
    bands = tickwatt.sweep(FIXED, values, controllers=mine, jobs=3).cases.cumulative_band_mw
    assert list(bands / bands[0]) == pytest.approx([1, 2, 3])


@pytest.mark.parametrize("command", [tickwatt.run, tickwatt.sweep])
def test_its_own_exception_comes_back_with_the_virtual_time(command):
    def faulty(situation):
        return Plan(1 / (2 - situation.hour))

    with pytest.raises(ZeroDivisionError) as caught:
        command(FIXED + "sweep.seed = [1, 2, 3]", controllers={"a": faulty})
    text = "".join(traceback.format_exception(caught.value))
    assert "1 / (2 - situation.hour)" in text and "battery a" in text and "virtual time 2h 0m 0s" in text


def test_wall_time_counts_only_when_it_is_measured():
    def slow(situation):
        time.sleep(0.05)
        return Plan(1)

    overrides = {"duration": "2h", "batteries.a.controller.lead": "1m"}
    assert tickwatt.run(FIXED, set=overrides, controllers=slow).hours.solve_s[1] == 0
    overrides["batteries.a.controller.solve-time"] = {"type": "measured", "factor": 2000}
    late = tickwatt.run(FIXED, set=overrides, controllers=slow).hours
    assert late.status[1] == "late" and not late.solve_s[1] < 100


def test_a_series_is_a_price_forecast():
    own = pd.Series([40.0, 55.0, -5.0], pd.date_range("2017-01-01 01:00", periods=3, freq="h", tz="Europe/Berlin"))
    seen = []
    tickwatt.run(
        {"duration": "3h", "iso.energy-price": 25, "batteries.a.controller.forecast.price": {"regulation": [7, 8, 9]}},
        set={"batteries.a.controller.forecast.price.energy": own},
        controllers={"a": lambda s: seen.append((s.energy_price, s.regulation_price)) or Plan(0)},
    )
    assert seen == [(40, 7), (55, 8), (-5, 9)]


def test_a_function_takes_day_ahead_positions():
    scenario = """
    duration = 2d, iso { step = 1m, energy-price = 30, energy.sell = true }
    batteries.a { model = reservoir, controller { horizon = day, replan = day, forecast.signal = typical } }
    """
    margins = []

    def trader(situation):
        margins.append(situation.services["regulation"].margin_hours)
        return Plan(0, day_ahead_mw=[1 if lot.price < 30 else -2 for lot in situation.day_ahead])

    results = tickwatt.run(scenario, set={"iso.energy.day-ahead.price": np.tile([20, 35], 24)}, controllers=trader)
    assert results.hours.day_ahead_mw.tolist() == [0] * 24 + [1, -2] * 12
    assert results.summary.profit_usd["a"] == 12 * (10 + 2 * 5)
    assert 0 < margins[1][0] < margins[1][-1]
    with pytest.raises(tickwatt.RunError, match="day_ahead_mw needs a day-ahead market"):
        tickwatt.run(scenario, controllers=lambda _: Plan(0, day_ahead_mw=1))
