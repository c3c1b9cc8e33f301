import contextlib
import time

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from pettingzoo.test import parallel_api_test

import tickwatt
from tickwatt import Plan
from tickwatt.gym import RegulationEnv
from tickwatt.zoo import parallel_env

ID = "tickwatt/Regulation-v0"
ONE = "duration = 5h, batteries.a.controller.fade-price = 30000\n"
AUCTION = "duration = 4h, iso.clearing { type = auction, requirement-mw = 1.5 }, batteries.b.count = 2\n"


def play(env, action, seed=7):
    env.reset(seed=seed)
    steps = [env.step(action)]
    while not (steps[-1][2] or steps[-1][3]):
        steps.append(env.step(action))
    return steps


@pytest.mark.filterwarnings("ignore:.*symmetric and normalized")
def test_gymnasiums_checker_passes_in_one_java():
    with gymnasium.make(ID, scenario=ONE) as env:
        java = env.unwrapped._arena._episodes._java
        check_env(env.unwrapped, skip_close_check=True)
        assert env.unwrapped._arena._episodes._java is java and java.is_alive
        env.close()


@pytest.mark.parametrize(
    ("more", "steps", "exponent"),
    [
        ("", 5, 1),
        ("iso { gate-closure = 5m, settlement-delay = 1m }, batteries.rival {}", 4, 1),
        ("batteries.a.controller { lead = 90m, solve-time = 80m }", 3, 1),
        ("iso.energy.period = 30m, batteries.a.controller.replan = 30m", 10, 1),
        ("batteries.a { model = reservoir, ageing = naumann-lfp }", 5, 2),
    ],
)
def test_the_rewards_are_a_runs_profit_less_its_priced_fade(more, steps, exponent):
    with gymnasium.make(ID, scenario=ONE + more, battery="a") as env:
        played = play(env, [0.5, 0.03125])
    run = tickwatt.run(ONE + more, set={"seed": 7}, controllers={"a": lambda _: Plan(0.5, 0.03125)}).summary.loc["a"]
    fade_cost = 30000 * (100 * run.fade if exponent == 1 else 500 * run.fade**2)
    assert sum(step[1] for step in played) == pytest.approx(run.profit_usd - fade_cost, rel=1e-9)
    assert (len(played), played[-1][2:4]) == (steps, (False, True))
    assert run.profit_usd > 0 and fade_cost > 0


def test_an_episode_terminates_when_the_battery_retires():
    with gymnasium.make(ID, scenario=ONE + "batteries.a.fade = 0.19999") as env:
        assert play(env, [3, 0])[-1][2:4] == (True, False)
        with pytest.raises(gymnasium.error.ResetNeeded):
            env.step([3, 0])


def test_an_agent_may_think_for_longer_than_the_watchdog_and_try_plans():
    with gymnasium.make(ID, scenario=ONE + "clock.watchdog = 700ms") as env:
        observation, _ = env.reset(seed=1, options={"set": {"batteries.a.soc": 0.25}})
        assert observation[0] == 0.25
        time.sleep(1)
        trial = env.unwrapped.situation.try_plan(Plan(0.1, 0.25))
        with pytest.raises(tickwatt.InputError, match="band_mw, net_purchase_mw"):
            env.step([np.nan, 0])
        assert env.step(Plan(0.1, 0.25))[0][0] == pytest.approx(trial.soc)
        with pytest.raises(tickwatt.RunError, match="cannot be negative"):
            env.step(Plan(-1))
        assert env.reset()[0][0] == 0.5


def test_a_reset_takes_the_new_battery_for_the_reward():
    scenario = "duration = 2h, batteries.a.model = reservoir"
    aged = {"batteries.a.ageing": "naumann-lfp"}
    with gymnasium.make(ID, scenario=scenario, set=aged) as env:
        env.reset(seed=1)
        expected = env.step([0.5, 0])[4]["fade_cost_usd"]
    with gymnasium.make(ID, scenario=scenario) as env:
        env.reset(seed=1, options={"set": aged})
        assert env.step([0.5, 0])[4]["fade_cost_usd"] == expected > 0


def test_a_reset_that_would_change_the_spaces_is_refused():
    changes = [
        {"batteries.a.power-mw": 20, "batteries.a.energy-mwh": 2},
        {"batteries.a.max-charge-mw": 1},
        {"iso.directions": "apart"},
        {"iso.clearing": {"type": "auction", "requirement-mw": 1}},
    ]
    with gymnasium.make(ID, scenario=ONE) as env:
        env.reset(seed=1)
        for change in changes:
            with pytest.raises(tickwatt.InputError, match=r"cannot change the spaces.*band_mw in \[0, 10\]"):
                env.reset(options={"set": change})
        assert len(play(env, [0.5, 0])) == 5


@pytest.mark.parametrize(
    ("more", "foreseen"),
    [
        ("batteries.a.controller.horizon = 2h", True),
        ("iso { directions = apart, energy.period = 30m }, batteries.a.controller.horizon = 3h", True),
        ("", False),
    ],
)
def test_the_last_observation_is_that_of_the_hour_after_the_end(more, foreseen):
    observations = []
    for hours in (2, 3):
        with gymnasium.make(ID, scenario=f"duration = {hours}h, batteries.a.model = reservoir\n{more}") as env:
            action = [0.25] * (env.action_space.shape[0] - 1) + [0]
            values = play(env, action)[1][0]
            observations.append(dict(zip(env.unwrapped.observation_names, values, strict=True)))
    last, going_on = observations
    names = list(last) if foreseen else ["soc", "day_sin", "day_cos"]
    assert [last[name] for name in names] == pytest.approx([going_on[name] for name in names], abs=1e-6)
    assert last["day_sin"] == 0.5


@pytest.mark.parametrize("make", [RegulationEnv, parallel_env])
def test_no_render_mode_is_claimed(make):
    with pytest.warns(tickwatt.TickwattWarning, match="draws nothing"):
        env = make(ONE, render_mode="rgb_array")
    with contextlib.closing(env):
        assert (env.render_mode, env.metadata["render_modes"], env.render()) == (None, [], None)


def test_a_vector_environment_is_seeded_and_resets_itself():
    scenario = "duration = 2h, batteries.a {}"
    with gymnasium.make(ID, scenario=scenario) as env:
        alone = [step[1] for step in play(env, [0.5, 0], seed=4)]
    with contextlib.closing(gymnasium.make_vec(ID, 2, vectorization_mode="async", scenario=scenario)) as envs:
        envs.reset(seed=3)
        rewards = np.array([envs.step(np.array([[0.5, 0]] * 2))[1] for _ in range(4)])
    assert list(rewards[:2, 1]) == alone != list(rewards[:2, 0])
    assert rewards[3].all()


def test_pettingzoos_checker_passes_with_agents_that_retire_or_decide_apart():
    more = "batteries { old.fade = 0.19999, early.controller.lead = 10m }"
    with contextlib.closing(parallel_env(AUCTION + more)) as env:
        parallel_api_test(env, num_cycles=20)


def test_bidders_meet_in_the_auction():
    with contextlib.closing(parallel_env(AUCTION + "iso.energy-price = 0", fade_price=0)) as env:
        env.reset(seed=1)
        observations, rewards, *_ = env.step({"b-1": [1, 0, 5], "b-2": [1, 0, 9]})
        won = env.observation_names("b-1").index("last_band_mw")
    assert [observations[name][won] for name in ("b-1", "b-2")] == [1, 0.5]
    assert rewards == pytest.approx({"b-1": 9, "b-2": 4.5})


@pytest.mark.parametrize("law", ["gasper-lfp", "gasper-nmc"])
def test_a_life_costs_its_fade_under_any_law_and_a_usual_day_costs_its_share(law):
    seen = []

    def idle(situation):
        seen.append(situation.battery)
        return Plan(0)

    battery = {"model": "reservoir", "ageing": law, "end-of-life": 0.3}
    results = tickwatt.run({"duration": "2h", "batteries.a": battery}, controllers={"a": idle})
    cost = seen[0].fade_cost_usd
    assert cost(0, 0.3, 1000) == pytest.approx(30_000)
    # A year of daily cycles takes these fades, so the first year must cost as much as the second.
    calendar, cycling = {"gasper-lfp": (0.0110443, 0.023884), "gasper-nmc": (0.0269669, 0.0367523)}[law]
    powers = [power for _, power in seen[0].life_curve]
    first, second = (calendar * years ** powers[0] + cycling * years ** powers[1] for years in (1, 2))
    assert cost(0, first, 1000) == pytest.approx(cost(first, second, 1000), rel=1e-3)
    assert results.years.fade.tolist() == [pytest.approx(results.summary.fade["a"])]
