import math
import re

import pytest
from support import ROOT, python

import tickwatt

TWO_AREAS = """duration = 1h, output.ticks = true
iso { area = a, step = 10s, signal { type = agc, gain = 0, integral-time = 5m } }
grid { step = 5s, ties = [{ from = a, to = b, mw-per-rad = 2 }] }
grid.areas { a { load-noise-mw = 0, trips = [{ at = 1m, mw = 10 }] }, b.load-noise-mw = 0 }
batteries.x { model = reservoir, area = b, controller { type = constant, band-mw = 1 } }"""
ONE_AREA = "duration = 1h, iso.step = 1m, grid { step = 1m, areas.a.trips = [{ at = 2m, mw = 7 }] }"


class Swing:
    """The built-in equations at their defaults, by the semi-implicit Euler method."""

    def __init__(self):
        self.hz, self.valve, self.flow = [0, 0], [0, 0], 0

    def __call__(self, step):
        s, h = 1000 / step.nominal_hz, step.step_s / 100
        load = step.load_mw.tolist()
        for _ in range(100):
            self.flow += h * 2 * math.pi * 2 * (self.hz[0] - self.hz[1])
            for i, exports in enumerate((self.flow, -self.flow)):
                self.valve[i] += h * (-s * self.hz[i] / 0.05 - self.valve[i]) / 8
                self.hz[i] += h * (self.valve[i] - load[i] - s * self.hz[i] - exports) / (10 * s)
        return tickwatt.GridState(self.hz, exports_mw=[self.flow, -self.flow])


def test_a_copy_of_the_equations_gives_the_built_in_frequency_under_agc():
    ours = tickwatt.run(TWO_AREAS)
    with pytest.warns(tickwatt.TickwattWarning, match="not used: ties"):
        own = tickwatt.run(TWO_AREAS, set={"grid.areas.a.bias-mw-per-hz": 350}, grid=Swing)
    assert list(own.areas.index) == ["a", "b"]
    assert own.areas.rms_mhz.to_numpy() == pytest.approx(ours.areas.rms_mhz.to_numpy(), rel=0.01)
    assert len(own.frequency) == 720
    for column in ("error_mhz.b", "exports_mw.a"):
        assert own.frequency[column].min() == pytest.approx(ours.frequency[column].min(), rel=0.02)


def test_the_manuals_grid_settles_where_it_says():
    names = {}
    exec(re.search(r"(?ms)^```python\n(.*?)^```$", (ROOT / "docs/grid.md").read_text())[1], names)
    assert names["results"].areas.min_mhz["main"] == pytest.approx(-100)


def test_a_process_is_a_grid_as_a_function_is(tmp_path):
    rule = "lambda step: -step.load_mw / 350"
    (tmp_path / "grid.py").write_text(f"import tickwatt\ntickwatt.serve_participant({rule})")
    process = f"grid {{ type = process, command = {python(tmp_path / 'grid.py')} }}"
    served = tickwatt.run(f"{ONE_AREA}, {process}", allow_exec=True)
    assert served.areas.min_mhz["a"] == pytest.approx(-20)
    assert served.areas.equals(tickwatt.run(ONE_AREA, grid=eval(rule)).areas)


def test_an_exception_comes_back_with_the_virtual_time():
    with pytest.raises(ZeroDivisionError) as raised:
        tickwatt.run(ONE_AREA, grid=lambda step: 1 / (120 - step.time_s))
    assert "the grid, at virtual time 0h 2m 0s" in raised.value.__notes__[0]


@pytest.mark.parametrize(
    ("answer", "error", "complaint"),
    [
        (None, TypeError, "a number for each area"),
        ([0, 0], tickwatt.RunError, "error_hz has 2 numbers where 1 belong"),
        (math.nan, tickwatt.RunError, "error_hz has"),
        (59.9, tickwatt.RunError, "the frequency less its nominal 60.0 Hz"),
    ],
)
def test_a_wrong_answer_is_named(answer, error, complaint):
    with pytest.raises(error, match=complaint):
        tickwatt.run(ONE_AREA, grid=lambda step: answer)
