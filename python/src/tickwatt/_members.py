"""An object that is a member of the market: one of a scenario's `agents`."""

import math
from dataclasses import dataclass
from typing import Protocol

from tickwatt._history import PastAward
from tickwatt._methods import warn_of_slips
from tickwatt._parts import MemberMoment, Part
from tickwatt._wire import Message, given, record

_ROUNDING = 1e-9
"""A store that has just run empty or full may be so many MWh beyond it."""


@dataclass(frozen=True, slots=True)
class Product:
    """A reserve that the market buys."""

    name: str
    direction: str
    """up, down or both."""
    hold_hours: float
    """For how long an award must be deliverable."""


@dataclass(frozen=True, slots=True)
class OpenBlock:
    """A block to offer for now, since no later bulletin would meet its gate."""

    block: int
    """Its place in the bulletin's list."""
    product: str
    start_s: float
    end_s: float


@dataclass(frozen=True, slots=True)
class Offer:
    """So many MW for at least this price, in $ per MW and hour. Several for one block make a curve."""

    mw: float
    price: float = 0.0
    block: OpenBlock | None = None
    """None offers it in each open block."""


@dataclass(frozen=True, slots=True)
class Output:
    """Means over a step. Positive charges, so a generator's are negative."""

    delivered_mw: float
    base_point_mw: float = 0.0
    """What it was scheduled to buy, less what to sell. The rest of `delivered_mw` is scored."""
    cost_usd: float = 0.0
    """What the step cost its owner, such as in fuel."""


@dataclass(frozen=True, slots=True)
class Headroom:
    """With what an agent can back its awards. None of it may be negative."""

    dischargeable_mwh: float = math.inf
    chargeable_mwh: float = math.inf
    max_discharge_mw: float = math.inf
    max_charge_mw: float = math.inf


class AgentSetup(MemberMoment):
    """What an agent knows from the start. Each `Bulletin` and `Step` has this too."""

    __slots__ = ()

    @property
    def sells(self) -> bool:
        """Whether a base point below zero is a sale. If not, a load takes it, and it earns nothing."""
        return bool(self._facts.greeting["sells"])

    @property
    def products(self) -> list[Product]:
        """The market's reserves."""
        return [record(Product, product) for product in self._facts.greeting["products"]]


class Bulletin(AgentSetup):
    """What the ISO tells an agent before each round. `time_s` is when it arrived."""

    __slots__ = ()

    @property
    def start_s(self) -> float:
        """When the round begins."""
        return float(self._request["start_s"])

    @property
    def open(self) -> list[OpenBlock]:
        """It may be empty."""
        return self._blocks("open")

    @property
    def day_ahead(self) -> list[OpenBlock]:
        """The periods of the day-ahead market to take a position in now."""
        return self._blocks("day_ahead")

    def _blocks(self, key: str) -> list[OpenBlock]:
        return [record(OpenBlock, {**block, "block": i}) for i, block in enumerate(self._request[key])]

    @property
    def day_ahead_prices(self) -> list[float]:
        """In $/MWh, by period, from a day ago to the last whose gate has closed."""
        return list(self._request["day_ahead_prices"])

    @property
    def energy_prices(self) -> dict[float, float]:
        """In $/MWh, by the start of each period: the last day's, and those to come that are public."""
        first_s, period_s = self._request["energy_start_s"], self._facts.greeting["period_s"]
        prices = {first_s + i * period_s: price for i, price in enumerate(self._request["energy_prices"])}
        if "energy_price" in self._request:
            prices[self.start_s] = self._request["energy_price"]
        return prices

    @property
    def history(self) -> list[PastAward]:
        """The last day's clearing prices, with this agent's awards and scores."""
        return [record(PastAward, past) for past in self._request["history"]]

    @property
    def historic_scores(self) -> dict[str, float]:
        """By product: the score by which an auction would now rank this agent's offers."""
        return dict(self._request["historic_scores"])


class Step(AgentSetup):
    """The step that has just ended, at `time_s`."""

    __slots__ = ()

    @property
    def regulation_mw(self) -> float:
        """The mean of what the signal asked of the awards. Positive charges."""
        return float(self._request["regulation_mw"])

    @property
    def awards(self) -> dict[str, float]:
        """MW by product."""
        return dict(self._request["awards"])

    @property
    def day_ahead_mw(self) -> float:
        """The day-ahead position, positive to buy."""
        return float(self._request.get("day_ahead_mw", 0))

    @property
    def signal(self) -> dict[str, float]:
        """By product, as it last arrived. Positive charges."""
        return dict(self._request["signal"])


class Agent(Protocol):
    """A member of the market. It may have further methods:

    - `start(setup)`;
    - `offer(bulletin)`, for an `Offer`, a list of them or None;
    - `trade(bulletin)`, for the MW to buy in each of `bulletin.day_ahead`;
    - `headroom()`, for a `Headroom`.
    """

    def step(self, step: Step, /) -> Output | float:
        """What flowed. A bare number is `delivered_mw`."""


class AgentPart(Part):
    part = "agent"
    form = "a class, or an object, with a method step, and optionally start, offer, trade and headroom"

    @classmethod
    def accepts(cls, given: object) -> bool:
        return callable(getattr(given, "step", None))

    @classmethod
    def check_methods(cls, given: object) -> None:
        warn_of_slips(given, cls.part, ("start", "offer", "trade", "headroom"))

    def start(self, request: Message) -> Message:
        if hasattr(self.function, "start"):
            self.function.start(AgentSetup(self.facts, request))
        return self._headroom()

    def bulletin(self, request: Message) -> Message:
        bulletin = Bulletin(self.facts, request)
        made = self.function.offer(bulletin) if hasattr(self.function, "offer") else None
        offers = self.several(made, Offer, "a tickwatt.Offer from offer, a list of them, or None")
        trades = request["day_ahead"] and hasattr(self.function, "trade")
        return {
            "offers": [{"mw": o.mw, "price": o.price, "block": getattr(o.block, "block", o.block)} for o in offers],
            "day_ahead_mw": self.function.trade(bulletin) if trades else None,
        }

    def step(self, request: Message) -> Message:
        output = self.function.step(Step(self.facts, request))
        if not isinstance(output, Output):
            output = Output(self.number(output, "a number or a tickwatt.Output from step"))
        return given(output) | self._headroom()

    def _headroom(self) -> Message:
        if not hasattr(self.function, "headroom"):
            return {}
        room = self.function.headroom()
        if not isinstance(room, Headroom):
            raise self.wrong("a tickwatt.Headroom from headroom", room)
        limits = {name: limit for name, limit in given(room).items() if limit != math.inf}
        for name, limit in limits.items():
            if self.number(limit, f"a number for {name} from headroom") < -_ROUNDING:
                raise ValueError(f"headroom gave {name} = {limit:g}; what is left to give or take cannot be negative")
        return {"headroom": limits}
