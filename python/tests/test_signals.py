import math

import pytest
from support import hours_csv, python

import tickwatt

SCENARIO = """duration = 1h, iso.step = 10s
batteries.a.controller { type = fixed-band, band-mw = 0.5, forecast.signal = persistence }"""


def test_a_signal_sees_the_meter_and_the_award_of_the_step_before():
    seen = []

    def square(t):
        seen.append((t.time_s, t.response_mw, t.up_mw, t.members))
        return 0.4 if t.time_s % 20 else -7

    tickwatt.run(SCENARIO, signal=square)
    assert len(seen) == 360
    assert seen[0] == (0, 0, 0.5, ["a"])
    assert seen[1] == (10, pytest.approx(0.5), 0.5, ["a"])
    assert seen[2] == (20, pytest.approx(-0.2), 0.5, ["a"])


def test_a_signal_in_place_of_agc_keeps_its_area():
    errors_hz = []

    def idle(t):
        errors_hz.append(t.frequency_error_hz)
        return 0

    area = "system-mw = 500, load-noise-mw = 0, nominal-hz = 50, trips = [{ at = 10m, mw = 21 }]"
    tickwatt.run(f"{SCENARIO}\niso.signal {{ type = agc, {area} }}", signal=idle)
    assert errors_hz[0] == 0
    assert errors_hz[-1] == pytest.approx(-50 * 21 / (500 * (1 + 1 / 0.05)), rel=0.01)


def test_a_process_closes_the_loop_as_a_function_does(tmp_path):
    rule = "lambda t: 0.3 + t.response_mw"
    (tmp_path / "loop.py").write_text(f"import tickwatt\ntickwatt.serve_participant({rule})")
    process = f"iso.signal {{ type = process, closed-loop = true, command = {python(tmp_path / 'loop.py')} }}"
    served = tickwatt.run(f"{SCENARIO}, {process}", allow_exec=True)
    assert hours_csv(served) == hours_csv(tickwatt.run(SCENARIO, signal=eval(rule)))


def test_an_exception_comes_back_with_the_virtual_time():
    with pytest.raises(ZeroDivisionError) as raised:
        tickwatt.run(SCENARIO, signal=lambda t: 1 / (70 - t.time_s))
    assert "the signal, at virtual time 0h 1m 10s" in raised.value.__notes__[0]


def test_a_wrong_answer_is_named():
    with pytest.raises(tickwatt.RunError, match=r"0h 0m 10s: the signal function answered .*NaN"):
        tickwatt.run(SCENARIO, signal=lambda t: math.nan if t.time_s else 0)
    with pytest.raises(TypeError, match="must return a number, not None"):
        tickwatt.run(SCENARIO, signal=lambda t: None)
