import sys

import numpy as np
import pytest

import tickwatt

FLEET = """
duration = 2h, iso { rules = pjm, step = 20s }
batteries.home {
  count = 6, member-of = vpp, model = reservoir, efficiency = 0.95, ageing = naumann-lfp
  energy-mwh { type = uniform, min = 0.01, max = 0.1 }, power-mw { type = uniform, min = 0.05, max = 0.2 }
  links { command.loss = 0.2, telemetry.delay = 25s }
}
aggregators.vpp.controller { type = fixed-band, band-mw = 0.6 }
events = [{ at = 80m, set { "batteries.home-2.online" = false } }]
"""
PAIR = """
duration = 1h, iso.step = 60s
batteries.a { count = 2, model = reservoir, soc = 0.2, controller.type = constant }
"""


def by_room(t):
    mw, free = np.zeros(len(t.members)), t.online
    while free.any():
        share = (t.request_mw - mw[~free].sum()) * t.room_mwh / t.room_mwh[free].sum()
        over = free & (abs(share) > t.rating_mw)
        mw = np.where(free, share.clip(-t.rating_mw, t.rating_mw), mw)
        if not over.any():
            break
        free &= ~over
    return mw


def hours(folder, **options):
    tickwatt.run(FLEET, out=folder, progress=False, **options)
    return (folder / "hours.csv").read_bytes()


@pytest.mark.filterwarnings("ignore::tickwatt.TickwattWarning")
def test_a_copy_of_by_room_gives_the_same_bytes_for_any_clock(tmp_path):
    built_in = hours(tmp_path / "built-in")
    assert hours(tmp_path / "copy", followers={"vpp": by_room}) == built_in
    assert (
        hours(tmp_path / "clock", followers={"vpp": by_room}, set={"clock": {"window": "3s", "threads": 3}}) == built_in
    )
    assert hours(tmp_path / "other", set={"aggregators.vpp.split": "pro-rata"}) != built_in


def test_one_battery_of_a_group_can_steer_itself_home():
    results = tickwatt.run(PAIR, followers={"a-2": lambda t: t.request_mw + 2 * (0.5 - t.soc)}, progress=False)
    assert list(results.hours.soc) == pytest.approx([0.2, 0.5 - 0.3 * (1 - 2 / 60) ** 60])


def test_a_class_is_made_for_each_battery_and_told_its_parameters():
    seen = []

    class Counter:
        calls = 0

        def __call__(self, t):
            self.calls += 1
            if self.calls == 60:
                seen.append((t.name, t.time_s, t.step_s, t.power_mw, t.parameters["gain"], np.isnan(t.temp_c)))
            return 0

    tickwatt.run(PAIR, set={"batteries.a.follower.parameters.gain": 3}, followers={"a": Counter}, progress=False)
    assert sorted(seen) == [(name, 3540, 60, 10, 3, True) for name in ("a-1", "a-2")]


@pytest.mark.filterwarnings("ignore::tickwatt.TickwattWarning")
def test_a_python_controller_plans_on_the_members_in_service():
    sizes = []

    def plan(situation):
        sizes.append(situation.battery.energy_mwh)
        return tickwatt.Plan()

    tickwatt.run(FLEET, set={"duration": "4h", "batteries.home.energy-mwh": 1}, controllers=plan, progress=False)
    assert (sizes[0], sizes[-1]) == (6, 5)


def test_an_exception_comes_back_with_its_traceback_and_the_virtual_time():
    def fragile(t):
        return t.room_mwh * (1 / (600 - t.time_s)) * 0

    with pytest.raises(ZeroDivisionError) as caught:
        tickwatt.run(FLEET, followers={"vpp": fragile}, progress=False)
    assert caught.traceback[-1].name == "fragile"
    assert "of vpp, at virtual time 0h 10m 0s" in caught.value.__notes__[0]


@pytest.mark.parametrize(
    ("name", "follower", "complaint"),
    [
        ("vpp", lambda t: np.zeros(5), "5 powers for 6 members"),
        ("vpp", lambda t: t.request_mw, "1 power for 6 members"),
        ("vpp", lambda t: np.where(np.arange(6) == 2, np.nan, 0), "home-3.*NaN"),
        ("home-1", lambda t: float("nan"), "home-1.*NaN"),
        ("vp", lambda t: 0, "did you mean vpp"),
    ],
)
def test_a_wrong_answer_is_named(name, follower, complaint):
    with pytest.raises(tickwatt.TickwattError, match=complaint):
        tickwatt.run(FLEET, followers={name: follower}, progress=False)


@pytest.mark.filterwarnings("ignore::tickwatt.TickwattWarning")
def test_a_program_splits_as_a_function_does(tmp_path):
    rule = "lambda t: t.request_mw * t.online / t.online.sum()"
    (tmp_path / "split.py").write_text(f"import tickwatt\ntickwatt.serve_participant({rule})")
    process = {"type": "process", "command": [sys.executable, str(tmp_path / "split.py")]}
    served = hours(tmp_path / "served", set={"aggregators.vpp.split": process}, allow_exec=True)
    assert served == hours(tmp_path / "called", followers={"vpp": eval(rule)})


def test_of_two_copies_of_a_members_telemetry_the_later_to_arrive_counts():
    socs = []

    def twice(m):
        return [m.replace(value=0.25, delay_s=2), m.replace(value=0.75, delay_s=1)]

    def follower(t):
        socs.append(t.soc[0])
        return 0 * t.soc

    scenario = """
    duration = 1h, iso.step = 60s, aggregators.vpp.controller.type = constant
    batteries.a { member-of = vpp, model = reservoir }
    """
    tickwatt.run(scenario, followers={"vpp": follower}, taps={"a.telemetry": twice}, progress=False)
    assert socs[1:] == [0.25] * 59
