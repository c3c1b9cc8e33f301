"""A function that clears the market."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tickwatt._parts import Moment, Part
from tickwatt._wire import Message


class OrderBook(Moment):
    """The offers for one block of one product, as its gate closes.

    The arrays have an entry for each step of each curve. Prices are in $ per MW and hour.
    """

    __slots__ = ()

    @property
    def product(self) -> str:
        """regulation, up, down or a service's name."""
        return str(self._request["product"])

    @property
    def start_s(self) -> float:
        """When the block begins."""
        return float(self._request["start_s"])

    @property
    def end_s(self) -> float:
        """When it ends."""
        return float(self._request["end_s"])

    @property
    def requirement_mw(self) -> float | None:
        """None if the scenario sets none."""
        return self._request.get("requirement_mw")

    @property
    def recorded_price(self) -> float:
        """At which the rest of the market supplies any amount."""
        return float(self._request["recorded_price"])

    @property
    def members(self) -> list[str]:
        """Whose each step is."""
        return [step["member"] for step in self._request["steps"]]

    @property
    def mw(self) -> NDArray[np.float64]:
        """What each step offers."""
        return self._column("mw")

    @property
    def prices(self) -> NDArray[np.float64]:
        """What each step asks."""
        return self._column("price")

    @property
    def historic_scores(self) -> NDArray[np.float64]:
        """Of each step's member."""
        return self._column("historic_score")

    def _column(self, key: str) -> NDArray[np.float64]:
        return np.array([step[key] for step in self._request["steps"]], dtype=float)


_Clear: TypeAlias = Callable[[OrderBook], tuple[float, ArrayLike]]
ClearingRule: TypeAlias = _Clear | type[_Clear]
"""Gives the clearing price, and what each step of the book wins."""


class ClearingPart(Part):
    part = "clearing"

    def clear(self, request: Message) -> Message:
        result = self.function(OrderBook(self.facts, request))
        if not isinstance(result, tuple | list) or len(result) != 2:
            raise self.wrong("the price and the awards", result)
        return {"price": result[0], "awards_mw": result[1]}
