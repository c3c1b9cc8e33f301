import warnings

import pytest

import tickwatt

SCENARIO = "duration = 1h, iso.step = 1m, batteries.a {}"


def having(*methods):
    return type("Mine", (), dict.fromkeys(methods, lambda self, *told: 0))


@pytest.mark.parametrize(
    ("own", "wanted"),
    [
        ("offers", "offer"),
        ("bid", "offer"),
        ("on_bulletin", "offer"),
        ("onStart", "start"),
        ("strat", "start"),
        ("head_room", "headroom"),
        ("trde", "trade"),
    ],
)
def test_an_agents_misnamed_method_is_warned_of(own, wanted):
    with pytest.warns(tickwatt.TickwattWarning, match=f"Mine, the agent, has a method {own}, .* mean {wanted}"):
        tickwatt._commands._uses(agents={"g": having("step", own)})


def test_helpers_draw_no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        tickwatt.check(SCENARIO, agents={"g": having("step", "offer", "offer_price", "state", "_start")()})


@pytest.mark.parametrize(("part", "name"), [("followers", "a"), ("taps", "a.signal"), ("clearing", ""), ("grid", "")])
def test_a_class_that_cannot_be_called_is_refused(part, name):
    with pytest.raises(tickwatt.InputError, match=r"has no method __call__.*it has step"):
        tickwatt.check(SCENARIO, **{part: {name: having("step")} if name else having("step")})


def test_a_controllers_misnamed_methods_are_told():
    class Mine:
        def __call__(self, situation):
            return tickwatt.Plan(1)

        plan = re_plan = __call__

    with pytest.warns(tickwatt.TickwattWarning, match="method re_plan, .* mean replan") as caught:
        tickwatt.run(SCENARIO, controllers=Mine)
    assert not any("method plan" in str(warning.message) for warning in caught)
    with pytest.raises(tickwatt.InputError, match=r"has no method __call__.*it has plan"):
        tickwatt.run(SCENARIO, controllers=having("plan"))


def test_a_sweeps_values_must_be_named():
    with pytest.raises(tickwatt.InputError, match="values must be a dict of lists"):
        tickwatt.sweep(SCENARIO, [1, 2])
