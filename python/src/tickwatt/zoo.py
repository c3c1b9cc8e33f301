"""PettingZoo's parallel environment for several batteries in one market. It needs the extra `gym`."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from gymnasium.spaces import Box
from gymnasium.utils import EzPickle
from pettingzoo.utils.env import ParallelEnv

from tickwatt._agents import Action, Arena, Observation, warn_of_render_mode
from tickwatt._desk import EVERY_BATTERY
from tickwatt._episodes import Episodes
from tickwatt._scenario import Place, Scenario, Settings
from tickwatt._situation import Situation

__all__ = ["AuctionEnv", "parallel_env"]

_USUAL = "duration = 7d, iso.clearing { type = auction, requirement-mw = 5 }, batteries.bidder.count = 3"


class AuctionEnv(ParallelEnv[str, Observation, Any], EzPickle):
    """Each agent is a battery, with the observations, actions and rewards of `tickwatt.gym.RegulationEnv`.

    A step is an instant at which any of them decides. One that does not, being off line or on another lead, has
    `info["deciding"]` false, and its action is ignored.
    """

    metadata = {"name": "tickwatt_auction_v0", "render_modes": []}  # noqa: RUF012 (PettingZoo's own form)

    def __init__(
        self,
        scenario: Scenario = _USUAL,
        *,
        batteries: str | Iterable[str] = EVERY_BATTERY,
        set: Settings | None = None,
        fade_price: float | None = None,
        max_offer_price: float = 200,
        allow_exec: bool = False,
        plugins: Place | Iterable[Place] = (),
        render_mode: str | None = None,
    ) -> None:
        """`batteries` names the agents' batteries or groups, by default all. The others keep their controllers."""
        names = [batteries] if isinstance(batteries, str) else list(batteries)
        warn_of_render_mode(render_mode)
        options = {"fade_price": fade_price, "max_offer_price": max_offer_price, "allow_exec": allow_exec}
        EzPickle.__init__(self, scenario, batteries=names, set=set, plugins=plugins, **options)
        self._arena = Arena(Episodes(scenario, set, names, plugins, allow_exec), fade_price, max_offer_price)
        self._random = np.random.default_rng()
        self.render_mode = None
        self.possible_agents = list(self._arena.agents)
        self.agents = []

    def observation_space(self, agent: str) -> Box:
        return self._arena.agents[agent].observation_space

    def action_space(self, agent: str) -> Box:
        return self._arena.agents[agent].action_space

    def observation_names(self, agent: str) -> tuple[str, ...]:
        return self._arena.agents[agent].observation_names

    def action_names(self, agent: str) -> tuple[str, ...]:
        return self._arena.agents[agent].action_names

    def situation(self, agent: str) -> Situation | None:
        """All that its controller would know of the decision at hand, if it has one to make."""
        return self._arena.agents[agent].situation

    def reset(
        self, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[dict[str, Observation], dict[str, dict[str, Any]]]:
        """`seed` is the scenario's; without one, the next is drawn. `options={"set": ...}` holds for this episode."""
        if seed is not None:
            self._random = np.random.default_rng(seed)
        self._arena.reset(int(self._random.integers(2**62)) if seed is None else int(seed) % 2**63, options)
        self.agents = list(self._arena.live)
        agents = self._arena.agents.items()
        return {name: agent.observe() for name, agent in agents}, {name: agent.info() for name, agent in agents}

    def step(
        self, actions: Mapping[str, Action]
    ) -> tuple[dict[str, Observation], dict[str, float], dict[str, bool], dict[str, bool], dict[str, dict[str, Any]]]:
        feedback = self._arena.step(actions).items()
        self.agents = list(self._arena.live)
        return (
            {name: own.observation for name, own in feedback},
            {name: own.reward for name, own in feedback},
            {name: own.terminated for name, own in feedback},
            {name: own.truncated for name, own in feedback},
            {name: own.info for name, own in feedback},
        )

    def render(self) -> None:
        """There is nothing to draw."""

    def close(self) -> None:
        self._arena.close()


parallel_env = AuctionEnv
