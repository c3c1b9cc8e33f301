"""What a controller knows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tickwatt._errors import InputError
from tickwatt._history import PastAward
from tickwatt._plan import Plan, answer_of
from tickwatt._services import Lot, Service, ServiceForecast
from tickwatt._wire import Message, record, require_version, unpacked


@dataclass(frozen=True, slots=True)
class Battery:
    """The battery that a controller serves. Levels are shares of the capacity that remains."""

    name: str
    energy_mwh: float
    power_mw: float
    max_charge_mw: float
    max_discharge_mw: float
    min_level: float
    max_level: float
    home_level: float
    efficiency: float
    """One way, at full power."""
    fade_exponent: int
    """The whole power of the fade that comes nearest to `life_curve`: 2 under a square-root law."""
    end_of_life: float = 0.2
    """The fade at which it retires."""
    life_curve: tuple[tuple[float, float], ...] = ()
    """Pairs (fade, power). Over a usual life, from 0 to 1, the fade is the sum of fade * life**power."""

    def __post_init__(self) -> None:
        parts = self.life_curve or [(self.end_of_life, 1 / self.fade_exponent)]
        object.__setattr__(self, "life_curve", tuple((fade, power) for fade, power in parts))

    def fade_cost_usd(self, fade_before: float, fade_after: float, fade_price: float) -> float:
        """At a price in $ per percent. A whole life costs 100 * `end_of_life` times that, under any law."""
        return float(100 * self.end_of_life * fade_price * (self._life_at(fade_after) - self._life_at(fade_before)))

    def _life_at(self, fade: float) -> float:
        """By Newton's method on the logarithms, where the curve is convex."""
        if fade <= 0:
            return 0.0
        life = 1.0
        for _ in range(50):
            parts = [(end * life**power, power) for end, power in self.life_curve]
            reached = sum(part for part, _ in parts)
            factor = (fade / reached) ** (reached / sum(part * power for part, power in parts))
            life *= factor
            if life == 0 or abs(factor - 1) < 1e-10:
                break
        return life


@dataclass(frozen=True, slots=True)
class Market:
    """The lengths of a step, a slot, an energy period and an award block, and the rules that bind a plan."""

    step_s: float
    slot_s: float
    period_s: float
    block_s: float
    symmetric: bool
    sells: bool
    prices_activation: bool
    pays_as_bid: bool
    hold_hours: float
    keep_free: float
    by_service: bool = False
    """Whether offers must go by service. The fields above then tell the shortest block and the strictest rule."""
    services: Mapping[str, Service] = field(default_factory=dict, hash=False)
    """By name. One reserve is `regulation`, or `up` and `down`."""


def market_of(described: Message) -> Market:
    services = {name: record(Service, own) for name, own in described.get("services", {}).items()}
    return record(Market, {**described, "services": services})


@dataclass(frozen=True, slots=True)
class Block:
    """The forecast for one award block, in $ per MW and hour. A fixed block holds `up_mw` and `down_mw`."""

    standing: Literal["fixed", "offered", "later"]
    regulation_price: float
    """All that a MW of band earns at a perfect score; the other three are parts of it."""
    up_price: float
    down_price: float
    performance_price: float
    up_mw: float
    down_mw: float


@dataclass(frozen=True, slots=True)
class Slot:
    """A span in which nothing changes but the signal. Blocks and periods count from the situation's first."""

    block: int
    period: int
    energy_price: float
    signal_mean: float


@dataclass(frozen=True, slots=True)
class Trial:
    """How a plan ends on the controller's model of the battery."""

    soc: float
    fade: float
    curtailed_mwh: float
    socs: list[float]
    """At the end of each slot."""
    limit: str | None = None
    """The one that curtailed most."""
    celsius: float | None = None

    @property
    def holds(self) -> bool:
        """Whether all that was asked was delivered."""
        return self.limit is None


class Setup:
    """What stays the same through one battery's run."""

    def __init__(self, greeting: Message) -> None:
        require_version(greeting)
        self.battery = record(Battery, greeting["battery"])
        self.market = market_of(greeting["market"])
        self.parameters: Mapping[str, Any] = greeting["parameters"]
        self.random = np.random.default_rng(greeting["seed"])


class Situation:
    """All that a controller knows when it plans. Without foresight, nothing here comes from the future."""

    def __init__(self, setup: Setup, request: Message, ask: Callable[[Message], Message]) -> None:
        self._request = request
        self._ask: Callable[[Message], Message] | None = ask
        self.battery: Battery = setup.battery
        self.market: Market = setup.market
        self.parameters: Mapping[str, Any] = setup.parameters
        """The scenario's `controller.parameters`."""
        self.random: np.random.Generator = setup.random
        """This battery's own stream, from the scenario's seed."""
        self.hour: int = request["hour"]
        """The hour in which the plan begins, from 0."""
        self.start_s: int = request["start_s"]
        self.soc: float = request["soc"]
        """Like `fade` and `celsius`, the best estimate for when the plan begins."""
        self.fade: float = request["fade"]
        self.celsius: float | None = request.get("celsius")
        self.energy_price: float = request["energy_price"]
        """In $/MWh, for the first energy period."""
        self.due_slots: int = request["due_slots"]
        """How many slots the plan must cover; the rest of the horizon is only looked at."""
        self.due_periods: int = request["due_periods"]

    def _of_one_reserve(self, key: str, name: str) -> Any:
        if self.market.by_service:
            raise InputError(
                f"situation.{name} speaks of one reserve, and this market has the services"
                f" {', '.join(self.market.services)}; read situation.services, and offer in Plan(service_mw=...)."
            )
        return self._request[key]

    @cached_property
    def services(self) -> dict[str, ServiceForecast]:
        """By name, in any market."""
        rules, request = self.market.services, self._request
        return {name: ServiceForecast(rules[name], own, request) for name, own in request["services"].items()}

    @cached_property
    def day_ahead(self) -> list[Lot]:
        """The day-ahead periods over the horizon, if the market has any. This plan trades in those that are offered."""
        return [record(Lot, lot) for lot in self._request.get("day_ahead", ())]

    @cached_property
    def regulation_price(self) -> float:
        """In $ per MW and hour, for the first block that this plan offers for."""
        return float(self._of_one_reserve("regulation_price", "regulation_price"))

    @cached_property
    def due_blocks(self) -> int:
        """How many blocks the plan must cover."""
        return int(self._of_one_reserve("due_blocks", "due_blocks"))

    @property
    def time(self) -> datetime:
        """When the plan begins, on the market's local clock."""
        return datetime.fromisoformat(self._request["time"])

    @cached_property
    def blocks(self) -> list[Block]:
        """Over the horizon."""
        return [record(Block, block) for block in self._of_one_reserve("blocks", "blocks")]

    @cached_property
    def slots(self) -> list[Slot]:
        """Over the horizon. In a market by service, each has `block` -1 and `signal_mean` NaN."""
        return [record(Slot, {"block": -1, "signal_mean": np.nan, **slot}) for slot in self._request["slots"]]

    @cached_property
    def history(self) -> list[PastAward]:
        """The last day's clearing prices, with this battery's awards and scores."""
        return [record(PastAward, past) for past in self._request["history"]]

    @property
    def historic_scores(self) -> dict[str, float]:
        """By product: the score by which an auction would now rank this battery's offers."""
        return dict(self._request["historic_scores"])

    @property
    def regulation_prices(self) -> NDArray[np.float64]:
        """By block, over the horizon."""
        return np.array([block.regulation_price for block in self.blocks])

    @property
    def energy_prices(self) -> NDArray[np.float64]:
        """By energy period, over the horizon."""
        return np.array(list({slot.period: slot.energy_price for slot in self.slots}.values()))

    @cached_property
    def horizon_signal(self) -> NDArray[np.float64]:
        """The forecast for each step of the horizon, from -1 to 1. Positive charges."""
        return unpacked(self._of_one_reserve("signal", "signal"))

    @property
    def signal(self) -> NDArray[np.float64]:
        """The part of `horizon_signal` that is due: in the paper's market, the hour's 1800 values."""
        return self.horizon_signal[: round(self.due_slots * self.market.slot_s / self.market.step_s)]

    @property
    def signal_mean(self) -> float:
        """The mean of `signal`."""
        due = self._of_one_reserve("slots", "signal_mean")[: self.due_slots]
        return float(sum(slot["signal_mean"] for slot in due) / self.due_slots)

    @cached_property
    def samples(self) -> list[NDArray[np.float64]]:
        """Possible signals for an hour; empty unless the forecast is sampled."""
        return [unpacked(sample) for sample in self._of_one_reserve("samples", "samples")]

    def restoring_mw(self, band_mw: float | Mapping[str, float]) -> float:
        """The fixed-band rule: the net purchase that takes a lossless battery to its home level under this band.

        In place of a band, it takes MW by service.
        """
        if isinstance(band_mw, Mapping):
            called_mw = sum(mw * self.services[name].signal_mean for name, mw in band_mw.items())
        else:
            called_mw = band_mw * self.signal_mean
        missing_mwh = (self.battery.home_level * (1 - self.fade) - self.soc) * self.battery.energy_mwh
        return missing_mwh / max(1, self.due_slots * self.market.slot_s / 3600) - called_mw

    def try_plan(
        self, plan: Plan, *, slots: int | None = None, signal: ArrayLike | Mapping[str, ArrayLike] | None = None
    ) -> Trial:
        """Follows a plan on the battery's model, through what is due or so many `slots`.

        `signal` stands in for the forecast, with a value for each step, for all services or by name. Nothing happens
        to the battery itself.
        """
        if self._ask is None:
            raise RuntimeError("this situation has passed; a plan can be tried only before one is given")
        values: object = None
        if isinstance(signal, Mapping):
            values = {name: np.asarray(own, dtype=float) for name, own in signal.items()}
        elif signal is not None:
            values = np.asarray(signal, dtype=float)
        return record(Trial, self._ask({"try": answer_of(plan), "slots": slots, "signal": values}))

    def _expire(self) -> None:
        self._ask = None

    def __repr__(self) -> str:
        if self.market.by_service:
            prices = f"services={self.services}"
        else:
            prices = f"regulation_price={self.regulation_price:.2f}"
        return (
            f"Situation(battery={self.battery.name!r}, hour={self.hour}, soc={self.soc:.4f}, fade={self.fade:.6f}, "
            f"{prices}, energy_price={self.energy_price:.2f})"
        )
