"""A market's services, and what a controller foresees of each."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from tickwatt._wire import Message, record, unpacked

_SIDES = {"up": (-1.0, 0.0), "down": (0.0, 1.0), "both": (-1.0, 1.0)}


@dataclass(frozen=True, slots=True)
class Service:
    """The rules of one service. Up discharges."""

    direction: Literal["up", "down", "both"]
    block_s: float
    hold_hours: float
    keep_free: float
    prices_activation: bool
    pays_as_bid: bool
    auction: bool
    min_offer_price: float
    max_mw: float | None
    """The most that one resource is awarded."""


@dataclass(frozen=True, slots=True)
class Lot:
    """The forecast for a block of a service or a day-ahead period, from a slot until before another."""

    standing: Literal["fixed", "offered", "later"]
    price: float
    """All that a MW earns in an hour at a perfect score; `performance_price` is a part of it."""
    performance_price: float
    mw: float
    """What a fixed one holds."""
    from_slot: int
    until_slot: int


class ServiceForecast:
    """One service over a situation's horizon. Its signal is the called share of an award, positive to charge."""

    def __init__(self, service: Service, own: Message, request: Message) -> None:
        self._own = own
        # A market of one reserve sends its signal once, for both sides.
        self._signals = own if "signal" in own else request
        self._side = _SIDES[service.direction]
        self.due_blocks: int = own["due_blocks"]
        """How many of its blocks the plan must cover."""
        self.signal_means: NDArray[np.float64] = np.array(own["signal_means"], dtype=float)
        """By slot."""
        self.signal_mean: float = float(self.signal_means[: request["due_slots"]].mean())
        """Over what is due."""
        self.margin_hours: NDArray[np.float64] = np.array(own.get("margin_hours", 0 * self.signal_means), dtype=float)
        """By slot, the MWh to keep spare each way for a MW of award. Zero unless the forecast is typical."""

    @cached_property
    def blocks(self) -> list[Lot]:
        """Over the horizon."""
        return [record(Lot, block) for block in self._own["blocks"]]

    @property
    def price(self) -> float:
        """In $ per MW and hour, for the first block that this plan offers for, or else for the first of all."""
        return next((lot for lot in self.blocks if lot.standing == "offered"), self.blocks[0]).price

    @property
    def prices(self) -> NDArray[np.float64]:
        """By block."""
        return np.array([lot.price for lot in self.blocks])

    @cached_property
    def horizon_signal(self) -> NDArray[np.float64]:
        """For each step."""
        return unpacked(self._signals["signal"]).clip(*self._side)

    @cached_property
    def samples(self) -> list[NDArray[np.float64]]:
        """Possible signals for an hour; empty unless the forecast is sampled. Those of one index belong together."""
        return [unpacked(sample).clip(*self._side) for sample in self._signals["samples"]]

    def __repr__(self) -> str:
        return f"ServiceForecast(price={self.price:.2f}, signal_mean={self.signal_mean:.4f})"
