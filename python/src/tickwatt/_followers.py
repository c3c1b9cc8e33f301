"""A function between the orders and a battery, or over an aggregator's members."""

from collections.abc import Callable
from typing import Any, Generic, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tickwatt._parts import MemberMoment, Part
from tickwatt._wire import Message, packed, unpacked

_Value = TypeVar("_Value", float, NDArray[np.float64])


class _Tick(MemberMoment, Generic[_Value]):
    __slots__ = ()

    def _measured(self, key: str) -> _Value:
        raise NotImplementedError

    def _rated(self, key: str) -> _Value:
        raise NotImplementedError

    @property
    def request_mw(self) -> float:
        """The base point and what the signal calls for, together; for a member, its command."""
        return float(self._request["request_mw"])

    @property
    def base_point_mw(self) -> float:
        return float(self._request["base_point_mw"])

    @property
    def soc(self) -> _Value:
        return self._measured("soc")

    @property
    def fade(self) -> _Value:
        return self._measured("fade")

    @property
    def level(self) -> _Value:
        """The charge as a share of the capacity that remains."""
        return self.soc / (1 - self.fade)

    @property
    def temp_c(self) -> _Value:
        """NaN where the model has no temperature."""
        return self._measured("temp_c") if "temp_c" in self._request else self.soc * np.nan

    @property
    def room_mwh(self) -> _Value:
        """What it can still take or give in the direction of the request: at least 1e-12, but 0 out of service."""
        return self._measured("room_mwh")

    @property
    def rating_mw(self) -> _Value:
        """Its rating in that direction; 0 out of service."""
        return self._measured("rating_mw")

    @property
    def energy_mwh(self) -> _Value:
        return self._rated("energy_mwh")

    @property
    def power_mw(self) -> _Value:
        return self._rated("power_mw")

    @property
    def max_charge_mw(self) -> _Value:
        return self._rated("max_charge_mw")

    @property
    def max_discharge_mw(self) -> _Value:
        return self._rated("max_discharge_mw")


class Tick(_Tick[float]):
    """What one battery is asked for, and its state as it measures it. Powers are positive to charge.

    A late message that changes the request brings another call within the step.
    """

    __slots__ = ()

    def _measured(self, key: str) -> float:
        return float(self._request[key])

    def _rated(self, key: str) -> float:
        return float(self._facts.greeting["batteries"][0][key])


class FleetTick(_Tick[NDArray[np.float64]]):
    """What an aggregator is asked for, and arrays by member from the last telemetry. Powers are positive to charge."""

    __slots__ = ()

    def _measured(self, key: str) -> NDArray[np.float64]:
        return unpacked(self._request[key])

    def _rated(self, key: str) -> NDArray[np.float64]:
        return np.array([battery[key] for battery in self._facts.greeting["batteries"]], dtype=float)

    @property
    def members(self) -> list[str]:
        """All of them, in service or not, in the order of the arrays."""
        return [battery["name"] for battery in self._facts.greeting["batteries"]]

    @property
    def online(self) -> NDArray[np.bool_]:
        """False for those that have tripped, are yet to join or have retired."""
        return self.rating_mw > 0

    @property
    def age_s(self) -> NDArray[np.float64]:
        """How long ago each one's telemetry was measured."""
        return self._measured("age_s")


Follower: TypeAlias = Callable[[Any], ArrayLike] | type[Callable[[Any], ArrayLike]]
"""Gets a `Tick` and gives the power to ask of a battery, or gets a `FleetTick` and gives one for each member."""


class FollowerPart(Part):
    part = "follower"

    def step(self, request: Message) -> Message:
        if not self.facts.greeting["aggregator"]:
            return {"mw": self.number(self.function(Tick(self.facts, request)))}
        answer = self.function(FleetTick(self.facts, request))
        mw = np.asarray(answer)
        if mw.dtype.kind not in "fiu" or mw.ndim > 1:
            raise TypeError(f"an aggregator's follower must return a number for each member, not {answer!r:.80}")
        return {"mw": packed(mw)}
