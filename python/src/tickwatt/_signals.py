"""A function that closes the loop."""

import warnings
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from tickwatt._errors import TickwattWarning
from tickwatt._parts import Moment, Part
from tickwatt._wire import Message


class Observation(Moment):
    """What the ISO knows as it sets the signal: only what its links have brought. Powers are positive to charge."""

    __slots__ = ()

    @property
    def step_s(self) -> float:
        """How long the value will hold."""
        return float(self._facts.greeting["step_s"])

    @property
    def frequency_error_hz(self) -> float:
        """The frequency less its nominal value. Without a grid it is zero, with a warning."""
        if "frequency_error_hz" not in self._request:
            warnings.warn("the scenario has no grid, so frequency_error_hz is always 0", TickwattWarning, stacklevel=2)
        return float(self._request.get("frequency_error_hz", 0))

    @property
    def metered_mw(self) -> float:
        """The sum of the latest readings."""
        return float(sum(self._request["metered_mw"]))

    @property
    def response_mw(self) -> float:
        """The part of `metered_mw` that is not base points."""
        return self.metered_mw - float(sum(self._request["base_point_mw"]))

    @property
    def up_mw(self) -> float:
        """The awards that a positive value calls on now."""
        return float(sum(self._request["up_mw"]))

    @property
    def down_mw(self) -> float:
        """The awards that a negative value calls on now."""
        return float(sum(self._request["down_mw"]))

    @property
    def members(self) -> list[str]:
        """The market's members, in the order of `by_member`."""
        return list(self._facts.greeting["members"])

    def by_member(self, name: str) -> NDArray[np.float64]:
        """Each member's `metered_mw`, `base_point_mw`, `up_mw` or `down_mw`."""
        return np.array(self._request[name], dtype=float)


Signal: TypeAlias = Callable[[Observation], float] | type[Callable[[Observation], float]]
"""Gives the signal for the next step, positive to discharge. Beyond -1 and 1 it saturates."""


class SignalPart(Part):
    part = "signal"

    def step(self, request: Message) -> Message:
        return {"value": self.number(self.function(Observation(self.facts, request)))}
