import math
import os
import re
import runpy
import subprocess
import time

import pytest
from support import ROOT, hours_csv, python

import tickwatt

SCENARIO = "duration = 2h, iso { rules = pjm, step = 10s, regulation-price = 30, energy-price = 40 }\n"


class Generator:
    def start(self, setup):
        self.fuel_usd_per_mwh = setup.parameters.get("fuel", 25)

    def offer(self, bulletin):
        return [tickwatt.Offer(1, 5, block) for block in bulletin.open]

    def step(self, t):
        return tickwatt.Output(t.regulation_mw - 2, -2, cost_usd=2 * self.fuel_usd_per_mwh * t.step_s / 3600)


def test_an_agent_is_swept_by_its_parameters():
    study = tickwatt.sweep(SCENARIO, {"agents.g.parameters.fuel": [10, 30]}, agents={"g": Generator})
    assert list(study.cases.cost_usd) == pytest.approx([40, 120])


def test_an_agent_sells_a_day_ahead():
    class Hedged(Generator):
        def trade(self, bulletin):
            return [-2] * len(bulletin.day_ahead)

    market = {"duration": "30h", "iso.step": "30s", "iso.zone": "UTC", "iso.energy.day-ahead.price": 50}
    plain, hedged = (tickwatt.run(SCENARIO, set=market, agents={"g": kind}).hours for kind in (Generator, Hedged))
    assert list(hedged.revenue_usd - plain.revenue_usd) == pytest.approx([0] * 24 + [20] * 6, abs=1e-6)


def test_a_process_is_the_same_agent(tmp_path):
    script = tmp_path / "agent.py"
    script.write_text(
        f"import sys, tickwatt\nsys.path[:0] = [{str(ROOT / 'python/examples')!r}]\n"
        "from turbine import Turbine\ntickwatt.serve_participant(Turbine)"
    )
    scenario = f"{SCENARIO}agents.t {{ type = process, command = {python(script)}, links.signal.delay = 3s }}"
    turbine = runpy.run_path("python/examples/turbine.py")["Turbine"]
    assert hours_csv(tickwatt.run(scenario, allow_exec=True)) == hours_csv(
        tickwatt.run(scenario, agents={"t": turbine})
    )


@pytest.mark.filterwarnings("ignore:agent g lacked")
def test_an_agent_is_told_the_prices_and_must_back_its_award():
    told = []

    class Empty(Generator):
        def offer(self, bulletin):
            told.append(bulletin)
            return tickwatt.Offer(1)

        def headroom(self):
            return tickwatt.Headroom(dischargeable_mwh=0)

    market = {"duration": "4h", "iso.hold": "1h", "iso.shortfall": "unpaid"}
    backed = tickwatt.run(SCENARIO, set=market, agents={"g": Generator}).hours
    unbacked = tickwatt.run(SCENARIO, set=market, agents={"g": Empty}).hours
    assert backed.revenue_usd.iloc[-1] > 100
    assert unbacked.revenue_usd.iloc[-1] == pytest.approx(80, abs=1)  # The sale, and what the signal moved.
    assert set(told[-1].energy_prices.values()) == {40}
    assert (told[-1].history[-1].price, told[-1].history[-1].award_mw) == (30, 1)


@pytest.mark.parametrize(
    ("methods", "error", "words"),
    [
        ({"step": lambda self, t: math.inf}, tickwatt.RunError, "g.agent failed at 0h 0m 10s: .*delivered_mw has"),
        ({"step": lambda self, t: None}, TypeError, "tickwatt.Output from step, not None"),
        ({"offer": lambda self, b: tickwatt.Offer(-1)}, tickwatt.RunError, "mw cannot be negative"),
        ({"offer": lambda self, b: tickwatt.Offer(1, block=7)}, tickwatt.RunError, "block must be a place in open"),
        ({"offer": lambda self, b: 1}, TypeError, "tickwatt.Offer from offer"),
        ({"headroom": lambda self: tickwatt.Headroom(-0.5)}, ValueError, "dischargeable_mwh = -0.5; .* negative"),
        ({"headroom": lambda self: tickwatt.Headroom(max_charge_mw=-1)}, ValueError, "max_charge_mw = -1"),
        ({"step": None}, tickwatt.InputError, "with a method step"),
    ],
)
def test_a_wrong_answer_is_named(methods, error, words):
    with pytest.raises(error, match=words):
        tickwatt.run(SCENARIO, agents={"g": type("Wrong", (Generator,), methods)})


@pytest.mark.parametrize(("keys", "words"), [("g.leed = 5m", "did you mean lead"), ("h.lead = 5m", "h has no type")])
def test_a_slip_in_the_scenario_is_refused(keys, words):
    with pytest.raises(tickwatt.InputError, match=words):
        tickwatt.check(f"{SCENARIO}agents.{keys}", agents={"g": Generator})


def test_a_silent_agent_ends_the_run_and_says_where_it_is():
    class Stuck(Generator):
        def step(self, t):
            while t.time_s == 30:
                time.sleep(0.01)
            return 0

    with pytest.raises(tickwatt.RunError, match=r"(?s)g.agent failed at 0h 0m 30s.*Still at work.*time.sleep"):
        tickwatt.run(SCENARIO, set={"clock.watchdog": "2s"}, agents={"g": Stuck})


def printed(capsys, example):
    runpy.run_path(f"python/examples/{example}.py", run_name="__main__")
    return capsys.readouterr().out


def numbers(text):
    return [[float(number) for number in re.findall(r"\d+\.\d+", line)] for line in text.splitlines()]


def test_the_turbine_is_the_same_in_java_and_in_python(capsys):
    jar = os.environ.get("TICKWATT_JAR") or "scenarios/target/tickwatt.jar"
    command = ["java", "-XX:TieredStopAtLevel=1", "-cp", jar, "scenarios/examples/agents/Turbine.java"]
    text = printed(capsys, "turbine")
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout.endswith(text)
    battery, _, turbine = numbers(text)
    assert turbine[0] > 0
    assert turbine[1] < 0.8 < battery[1]


@pytest.mark.filterwarnings("ignore:.*curtailed")
def test_the_neutral_signal_keeps_the_battery_from_running_empty(capsys):
    (_, curtailed), (soc, neutral_curtailed) = numbers(printed(capsys, "neutral"))
    assert curtailed > 0.5
    assert (soc, neutral_curtailed) == (pytest.approx(0.45, abs=0.02), 0)


def test_the_covered_attack_drains_the_battery_at_a_perfect_score(capsys):
    none, in_the_open, covered = numbers(printed(capsys, "attack"))
    assert in_the_open[0] < covered[0] == none[0]
    assert covered[1] == pytest.approx(none[1] - 0.3 * 3 / 4, abs=0.011)


def test_an_agent_is_told_day_ahead_prices_and_its_position_through_a_tap():
    told, held = [], set()

    class Seller:
        def trade(self, bulletin):
            told.append((bulletin.time_s, bulletin.day_ahead_prices))
            return [-0.5, -1]

        def step(self, step):
            held.add(step.day_ahead_mw)
            return 0

    scenario = "duration = 26h, agents.g {}, iso { step = 1m, energy-price = 30, energy.sell = true }"
    taps = {"g.offer": lambda m: m, "g.award": lambda m: m}
    hours = tickwatt.run(scenario, set={"iso.energy.day-ahead.price": 40}, agents={"g": Seller}, taps=taps).hours
    assert hours.revenue_usd.sum() == 1.5 * (40 - 30)
    assert (told, held) == ([(10 * 3600, [40] * 24)], {0, -0.5, -1})
    with pytest.raises(tickwatt.RunError, match="energy can only be bought here"):
        tickwatt.run(scenario, set={"iso.energy": {"day-ahead.price": 40}}, agents={"g": Seller})
