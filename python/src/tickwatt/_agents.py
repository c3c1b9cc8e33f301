"""What the two environments share: observations, actions and rewards."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from gymnasium.error import ResetNeeded
from gymnasium.spaces import Box
from numpy.typing import ArrayLike, NDArray

from tickwatt._episodes import Episodes, Settled, Turn
from tickwatt._errors import InputError
from tickwatt._plan import Plan
from tickwatt._scenario import Settings
from tickwatt._situation import Battery, Market, Situation
from tickwatt._wire import Message, record

Observation: TypeAlias = NDArray[np.float32]
Action: TypeAlias = ArrayLike | Plan

_PRICE = (-1e6, 1e6)
_OBSERVED = {
    "soc": (0.0, 1.0),
    "fade": (0.0, 1.0),
    "regulation_price": _PRICE,
    "energy_price": _PRICE,
    "signal_mean": (-1.0, 1.0),
    "signal_rms": (0.0, 1.0),
    "day_sin": (-1.0, 1.0),
    "day_cos": (-1.0, 1.0),
    "last_band_mw": (0.0, 1e6),
    "last_regulation_price": _PRICE,
}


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
        self.battery = record(Battery, described["battery"])
        market = record(Market, described["market"])
        self._own_fade_price = fade_price
        observed = _OBSERVED if market.symmetric else {**_OBSERVED, "up_price": _PRICE, "down_price": _PRICE}
        reserves = ["band_mw"] if market.symmetric else ["up_mw", "down_mw"]
        acted = dict.fromkeys(reserves, (0.0, self.battery.power_mw))
        acted["net_purchase_mw"] = (-self.battery.max_discharge_mw, self.battery.max_charge_mw)
        if described["auction"] or market.pays_as_bid:
            acted["offer_price"] = (0.0, max_offer_price)
        self._acted = acted
        self.observation_names, self.observation_space = tuple(observed), _box(observed.values())
        self.action_names, self.action_space = tuple(acted), _box(acted.values())
        self.begin(described)

    def begin(self, described: Message) -> None:
        self.situation: Situation | None = None
        self._fade_price: float = described["fade_price"] if self._own_fade_price is None else self._own_fade_price
        self._last = Settled(self.battery.name, 0.0, 0.0, 0.0, described["soc"], described["fade"], "no-offer", False)
        self._forecast = [0.0] * 6
        self._sides = [0.0] * (len(self.observation_names) - len(_OBSERVED))
        self._profit_usd = self._fade_cost_usd = 0.0
        self._hours = 0

    def plan(self, action: Action) -> Plan:
        """Numbers beyond the space count as its bounds."""
        if isinstance(action, Plan):
            return action
        values = np.asarray(action, dtype=float).ravel().tolist()
        if len(values) != len(self._acted) or not all(map(math.isfinite, values)):
            raise InputError(f"an action is a finite number for each of {', '.join(self._acted)}, not {action!r}.")
        pairs = zip(self._acted.items(), values, strict=True)
        fields: Message = {name: min(high, max(low, value)) for (name, (low, high)), value in pairs}
        return Plan(**fields)

    def settle(self, hour: Settled) -> None:
        self._profit_usd += hour.profit_usd
        self._fade_cost_usd += self.battery.fade_cost_usd(self._last.fade, hour.fade, self._fade_price)
        self._hours += 1
        self._last = hour

    def observe(self) -> Observation:
        """With no decision to make, the last forecast and the settled state."""
        now = self.situation
        if now is not None:
            signal, time = now.signal, now.time
            day = 2 * math.pi * (time.hour + time.minute / 60) / 24
            rms = math.sqrt(np.square(signal).sum() / len(signal))
            self._forecast = [
                now.regulation_price,
                now.energy_price,
                now.signal_mean,
                rms,
                math.sin(day),
                math.cos(day),
            ]
            if self._sides:
                block = next((block for block in now.blocks if block.standing == "offered"), now.blocks[0])
                self._sides = [block.up_price, block.down_price]
        state = now or self._last
        values = [state.soc, state.fade, *self._forecast, self._last.band_mw, self._last.regulation_price, *self._sides]
        observation = np.array(values, dtype=np.float32)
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


def _box(bounds: Iterable[tuple[float, float]]) -> Box:
    low, high = np.array(list(bounds), dtype=np.float32).T
    return Box(low, high, dtype=np.float32)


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
            agent.situation = turn.situations.get(name)

    def close(self) -> None:
        self.live = []
        self._episodes.close()
