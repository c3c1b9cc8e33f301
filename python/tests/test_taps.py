import math

import numpy as np
import pytest
from support import hours_csv, python

import tickwatt

SCENARIO = """
duration = 3h
iso { step = 10s, settlement = pjm-2012, regulation-price = 30 }
batteries.a { model = reservoir, controller { type = fixed-band, band-mw = 0.5, forecast.signal = persistence } }
"""
CLOCKS = [{}, {"clock.window": "7s", "clock.threads": 1}, {"clock.window": "3h", "clock.threads": 4}]


class Tamper:
    """A copy of tamper { scale = 0.8, bias = 0.05, replay = 1m }."""

    def __init__(self):
        self.heard = []

    def __call__(self, m):
        self.heard.append(m)
        while len(self.heard) > 1 and self.heard[1].time_s <= m.time_s - 60:
            del self.heard[0]
        return m.replace(value=0.8 * self.heard[0].value + 0.05)


@pytest.mark.parametrize("link", ["signal", "meter", "award", "telemetry"])
def test_a_copy_of_tamper_gives_its_hours_on_any_clock(link):
    lossy = {f"batteries.a.links.{link}": {"loss": 0.1, "delay": {"type": "uniform", "min": "0s", "max": "3s"}}}
    tamper = {f"batteries.a.links.{link}.tamper": {"scale": 0.8, "bias": 0.05, "replay": "1m"}}
    built_in = hours_csv(tickwatt.run(SCENARIO, set=lossy | tamper))
    assert built_in != hours_csv(tickwatt.run(SCENARIO, set=lossy))
    for clock in CLOCKS if link == "signal" else CLOCKS[:1]:
        assert hours_csv(tickwatt.run(SCENARIO, set=lossy | clock, taps={f"a.{link}": Tamper})) == built_in


def test_a_tap_drops_delays_and_repeats():
    def tap(m):
        return None if m.time_s % 20 else [m.replace(delay_s=1.5), m.replace(delay_s=1.5)]

    links = tickwatt.run(SCENARIO, taps={"a.signal": tap}).links
    signal = links[links.link == "signal"].iloc[0]
    assert (signal.sent, signal.lost, signal.delay_max_s) == (1620, 540, 1.5)


def test_a_process_taps_as_a_function_does(tmp_path):
    rule = "lambda m: m.replace(value=m.value * m.parameters['scale'])"
    (tmp_path / "tap.py").write_text(f"import tickwatt\ntickwatt.serve_participant({rule})")
    scenario = (
        f"{SCENARIO}taps.a.signal {{ type = process, command = {python(tmp_path / 'tap.py')}, parameters.scale = 0.5 }}"
    )
    built_in = hours_csv(tickwatt.run(SCENARIO, set={"batteries.a.links.signal.tamper.scale": 0.5}))
    assert hours_csv(tickwatt.run(scenario, allow_exec=True)) == built_in
    assert hours_csv(tickwatt.run(scenario, taps={"a.signal": eval(rule)})) == built_in


@pytest.mark.parametrize(
    ("tap", "error", "words"),
    [
        (lambda m: m.replace(value=math.nan), tickwatt.RunError, "0h 0m 0s: the tap function for a.signal .*NaN"),
        (lambda m: m.replace(value=np.ones(2)), tickwatt.RunError, "2 numbers where 1 belong"),
        (lambda m: m.replace(delay_s=-1), tickwatt.RunError, "delay_s must be from 0"),
        (lambda m: m.value, TypeError, "must return a packet"),
    ],
)
def test_a_wrong_answer_is_named(tap, error, words):
    with pytest.raises(error, match=words):
        tickwatt.run(SCENARIO, taps={"a.signal": tap})


@pytest.mark.parametrize(
    ("name", "words"), [("a.singal", "did you mean signal"), ("b.signal", "names no battery"), ("a", '"a.signal"')]
)
def test_a_tap_on_no_link_is_refused(name, words):
    with pytest.raises(tickwatt.InputError, match=words):
        tickwatt.check(SCENARIO, taps={name: lambda m: m})
