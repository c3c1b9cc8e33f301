"""A function on a link."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tickwatt._parts import Facts, Moment, Part
from tickwatt._wire import Message


class Packet(Moment):
    """A message as a tap sees it: the numbers that it carries, in the sign of the results.

    Its `time_s` is when it was sent.
    """

    __slots__ = ("_delay_s", "_values")

    def __init__(self, facts: Facts, request: Message, values: Any, delay_s: Any) -> None:
        super().__init__(facts, request)
        self._values = values
        self._delay_s = delay_s

    @property
    def value(self) -> Any:
        """A float, or an array if the message has more numbers than one, or none."""
        return self._values[0] if len(self._values) == 1 else self.values

    @property
    def values(self) -> NDArray[np.float64]:
        """The same, always as an array."""
        return np.array(self._values, dtype=float)

    @property
    def labels(self) -> list[str]:
        """What each value is of, such as a product."""
        return list(self._request["labels"])

    @property
    def delay_s(self) -> float:
        """For how long the tap holds it back, on top of the link's own delay. It is zero as it comes."""
        return float(self._delay_s)

    @property
    def member(self) -> str:
        """Whose link it is on: a battery, an aggregator or an agent."""
        return str(self._facts.greeting["member"])

    @property
    def link(self) -> str:
        """Such as signal."""
        return str(self._facts.greeting["link"])

    @property
    def receiver(self) -> str:
        """As links.csv names it. An award, for one, goes to a controller and to a plant."""
        return str(self._facts.greeting["receiver"])

    def replace(self, *, value: ArrayLike | None = None, delay_s: float | None = None) -> "Packet":
        """A changed copy. A single number takes the place of every value."""
        values = self._values
        if value is not None:
            given = np.asarray(value, dtype=float).tolist()
            values = given if isinstance(given, list) else [given] * len(values)
        return Packet(self._facts, self._request, values, self._delay_s if delay_s is None else delay_s)

    def __repr__(self) -> str:
        return (
            f"Packet({self.member}.{self.link}, time_s={self.time_s:g}, value={self.value}, delay_s={self.delay_s:g})"
        )


_Pass: TypeAlias = Callable[[Packet], Packet | Sequence[Packet] | None]
Tap: TypeAlias = _Pass | type[_Pass]
"""Gives what travels on in a message's place: None drops it, and a list repeats it."""


class TapPart(Part):
    part = "tap"

    def packet(self, request: Message) -> Message:
        passed = self.function(Packet(self.facts, request, request["values"], 0.0))
        copies = self.several(passed, Packet, "a packet, such as m.replace(value=0.5), a list of them, or None")
        return {"packets": [{"values": copy._values, "delay_s": copy._delay_s} for copy in copies]}
