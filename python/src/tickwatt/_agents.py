"""What the two environments share: observations, actions and rewards."""

import math
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, TypeAlias

import numpy as np
from gymnasium.error import ResetNeeded
from numpy.typing import ArrayLike, NDArray

from tickwatt._episodes import Episodes, Settled, Turn
from tickwatt._errors import InputError, TickwattWarning
from tickwatt._plan import Plan
from tickwatt._scenario import Settings
from tickwatt._situation import Battery, Situation
from tickwatt._spaces import bounds_of, box, clock, forecast, plan_of, spelt
from tickwatt._wire import Message, record

Observation: TypeAlias = NDArray[np.float32]
Action: TypeAlias = ArrayLike | Plan


@dataclass(frozen=True, slots=True)
class Feedback:
    """What a step gives one agent."""

    observation: Observation
    reward: float
    terminated: bool
    truncated: bool
    info: dict[str, Any]


class Agent:
    """One battery's spaces, and its account within an episode."""

    def __init__(self, described: Message, fade_price: float | None, max_offer_price: float) -> None:
        self._own_fade_price = fade_price
        self._max_offer_price = max_offer_price
        self._observed, self._acted = bounds_of(described, max_offer_price)
        self.observation_names, self.observation_space = tuple(self._observed), box(self._observed.values())
        self.action_names, self.action_space = tuple(self._acted), box(self._acted.values())
        self.begin(described)

    def begin(self, described: Message) -> None:
        """Takes this episode's battery. Learners are built on the spaces, so those must stay."""
        self.battery = record(Battery, described["battery"])
        observed, acted = bounds_of(described, self._max_offer_price)
        if (observed, acted) != (self._observed, self._acted):
            raise InputError(
                f"a reset cannot change the spaces of agent {self.battery.name}, whose action would go from"
                f" {spelt(self._acted)} to {spelt(acted)}; make another environment, with these settings in set=."
            )
        self.situation: Situation | None = None
        self._latest: Situation | None = None
        self._fade_price: float = described["fade_price"] if self._own_fade_price is None else self._own_fade_price
        soc, fade = described["soc"], described["fade"]
        self._last = Settled(self.battery.name, 0, described["start"], 0.0, 0.0, 0.0, soc, fade, "no-offer", False)
        self._profit_usd = self._fade_cost_usd = 0.0
        self._hours = 0

    def face(self, situation: Situation | None) -> None:
        self.situation = situation
        self._latest = situation or self._latest

    def plan(self, action: Action) -> Plan:
        """Numbers beyond the space count as its bounds."""
        if isinstance(action, Plan):
            return action
        values = np.asarray(action, dtype=float).ravel().tolist()
        if len(values) != len(self._acted) or not all(map(math.isfinite, values)):
            raise InputError(f"an action is a finite number for each of {', '.join(self._acted)}, not {action!r}.")
        pairs = zip(self._acted.items(), values, strict=True)
        return plan_of({name: min(high, max(low, value)) for (name, (low, high)), value in pairs})

    def settle(self, hour: Settled) -> None:
        self._profit_usd += hour.profit_usd
        self._fade_cost_usd += self.battery.fade_cost_usd(self._last.fade, hour.fade, self._fade_price)
        self._hours += 1
        self._last = hour

    def observe(self) -> Observation:
        """With no decision to make, as at the end: the settled state, its time, and what was last forecast for then."""
        latest, last = self._latest, self._last
        state = self.situation or last
        values = {"soc": state.soc, "fade": state.fade}
        values.update(last_band_mw=last.band_mw, last_regulation_price=last.regulation_price)
        if latest is None:
            values.update(clock(datetime.fromisoformat(last.end_time)))
        elif self.situation is None and last.end_s > latest.start_s:
            values.update(clock(datetime.fromisoformat(last.end_time)), **forecast(latest, last.end_s))
        else:
            values.update(clock(latest.time), **forecast(latest, latest.start_s))
        observation = np.array([values.get(name, 0.0) for name in self.observation_names], dtype=np.float32)
        return observation.clip(self.observation_space.low, self.observation_space.high)

    def info(self) -> dict[str, Any]:
        return {
            "profit_usd": self._profit_usd,
            "fade_cost_usd": self._fade_cost_usd,
            "settled_hours": self._hours,
            "status": self._last.status,
            "deciding": self.situation is not None,
        }

    def feedback(self, ended: bool) -> Feedback:
        """Pays out what was settled since the last."""
        retired = self._last.retired
        reward = self._profit_usd - self._fade_cost_usd
        feedback = Feedback(self.observe(), reward, retired, ended and not retired, self.info())
        self._profit_usd = self._fade_cost_usd = 0.0
        self._hours = 0
        return feedback


def warn_of_render_mode(render_mode: object) -> None:
    """No error, since trainers ask every environment for pictures."""
    if render_mode is not None:
        message = f"render_mode is None, not {render_mode!r}: this environment draws nothing."
        warnings.warn(message, TickwattWarning, stacklevel=3)


class Arena:
    """Some batteries of one scenario, each steered by an agent."""

    def __init__(self, episodes: Episodes, fade_price: float | None, max_offer_price: float) -> None:
        self._episodes = episodes
        try:
            self._described = episodes.describe()
        except BaseException:
            episodes.close()
            raise
        self.agents = {entry["name"]: Agent(entry, fade_price, max_offer_price) for entry in self._described}
        self.live: list[str] = []

    def reset(self, seed: int, options: Mapping[str, Any] | None) -> None:
        overrides: Settings = (options or {}).get("set") or {}
        self.live = []
        described = self._episodes.describe(overrides) if overrides else self._described
        if [entry["name"] for entry in described] != list(self.agents):
            raise InputError("a reset cannot change which batteries have agents; make another environment.")
        for entry in described:
            self.agents[entry["name"]].begin(entry)
        turn = self._episodes.start({**overrides, "seed": seed})
        if not turn.situations:
            raise InputError("the run ends before an agent's first decision; lengthen duration, or shorten its lead.")
        self._take(turn)
        self.live = list(self.agents)

    def step(self, actions: Mapping[str, Action]) -> dict[str, Feedback]:
        if not self.live:
            raise ResetNeeded("no episode is under way; call reset")
        plans = {}
        for name, agent in self.agents.items():
            if agent.situation is not None:
                if name in self.live and name not in actions:
                    raise InputError(f"agent {name} has to decide in this step, and got no action.")
                plans[name] = agent.plan(actions[name]) if name in self.live else Plan()
        live, self.live = self.live, []
        turn = self._episodes.answer(plans)
        self._take(turn)
        feedback = {name: self.agents[name].feedback(ended=not turn.situations) for name in live}
        self.live = [name for name, own in feedback.items() if not (own.terminated or own.truncated)]
        return feedback

    def _take(self, turn: Turn) -> None:
        for hour in turn.settled:
            self.agents[hour.battery].settle(hour)
        for name, agent in self.agents.items():
            agent.face(turn.situations.get(name))

    def close(self) -> None:
        self.live = []
        self._episodes.close()
