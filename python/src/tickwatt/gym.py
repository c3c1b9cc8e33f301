"""Gymnasium's environment for one battery, registered as `tickwatt/Regulation-v0`. It needs the extra `gym`."""

from collections.abc import Iterable
from typing import Any

import gymnasium
from gymnasium.utils import EzPickle

from tickwatt._agents import Action, Arena, Observation, warn_of_render_mode
from tickwatt._desk import EVERY_BATTERY
from tickwatt._episodes import Episodes
from tickwatt._errors import InputError
from tickwatt._scenario import Place, Scenario, Settings
from tickwatt._situation import Situation

__all__ = ["RegulationEnv"]


class RegulationEnv(gymnasium.Env[Observation, Any], EzPickle):
    """A step is one decision, and its reward the profit less the priced fade of the hours settled before the next.

    An episode is one run. It terminates when the battery retires, and is truncated at the scenario's end.
    `observation_names` and `action_names` say what the numbers are; an action may also be any `tickwatt.Plan`.
    """

    def __init__(
        self,
        scenario: Scenario = "duration = 7d, batteries.a {}",
        *,
        battery: str | None = None,
        set: Settings | None = None,
        fade_price: float | None = None,
        max_offer_price: float = 200,
        allow_exec: bool = False,
        plugins: Place | Iterable[Place] = (),
        render_mode: str | None = None,
    ) -> None:
        """
        :param battery: the agent's, if the scenario has several. The others keep their controllers.
        :param fade_price: in $ per percent; by default the controller's `fade-price`, or else 12000
        :param max_offer_price: in $/MW, the bound of the action `offer_price`
        """
        warn_of_render_mode(render_mode)
        options = {"fade_price": fade_price, "max_offer_price": max_offer_price, "allow_exec": allow_exec}
        EzPickle.__init__(self, scenario, battery=battery, set=set, plugins=plugins, **options)
        episodes = Episodes(scenario, set, [battery or EVERY_BATTERY], plugins, allow_exec)
        self._arena = Arena(episodes, fade_price, max_offer_price)
        if len(self._arena.agents) != 1:
            self._arena.close()
            names = ", ".join(list(self._arena.agents)[:10])
            raise InputError(f"this environment steers one battery; choose it with battery=, from {names}.")
        ((self._name, self._agent),) = self._arena.agents.items()
        self.render_mode = None
        self.observation_space, self.observation_names = self._agent.observation_space, self._agent.observation_names
        self.action_space, self.action_names = self._agent.action_space, self._agent.action_names

    @property
    def situation(self) -> Situation | None:
        """All that a controller would know of the decision at hand, for features of one's own or to try a plan."""
        return self._agent.situation

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        """`seed` is the scenario's; without one, the next is drawn. `options={"set": ...}` holds for this episode."""
        super().reset(seed=seed)
        self._arena.reset(int(self.np_random.integers(2**62)) if seed is None else seed % 2**63, options)
        return self._agent.observe(), self._agent.info()

    def step(self, action: Action) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        own = self._arena.step({self._name: action})[self._name]
        return own.observation, own.reward, own.terminated, own.truncated, own.info

    def render(self) -> None:
        """There is nothing to draw."""

    def close(self) -> None:
        self._arena.close()
