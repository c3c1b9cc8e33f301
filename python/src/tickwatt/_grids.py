"""A user's model of the grid."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tickwatt._parts import Moment, Part
from tickwatt._wire import Message


class GridStep(Moment):
    """One `grid.step`, which begins at `time_s`."""

    __slots__ = ()

    @property
    def step_s(self) -> float:
        return float(self._facts.greeting["step_s"])

    @property
    def nominal_hz(self) -> float:
        return float(self._facts.greeting["nominal_hz"])

    @property
    def areas(self) -> list[str]:
        """The names in `grid.areas`, sorted; `main` if there are none."""
        return list(self._facts.greeting["areas"])

    @property
    def load_mw(self) -> NDArray[np.float64]:
        """By area, the mean load beyond the schedule: what the market's members charge beyond their base points,
        plus trips and load noise, less what AGC's slow units give."""
        return np.array(self._request["load_mw"], dtype=float)


@dataclass(frozen=True)
class GridState:
    """The areas at the end of a step. For one area, each may be a number."""

    error_hz: ArrayLike
    """The frequency less its nominal value."""
    exports_mw: ArrayLike | None = None
    """What the ties carry out of each beyond their schedule, for AGC; by default nothing."""


Model: TypeAlias = Callable[[GridStep], GridState | ArrayLike]
Grid: TypeAlias = Model | type[Model]
"""Takes a step, and gives a `GridState` or only its `error_hz`."""


class GridPart(Part):
    part = "grid"

    def step(self, request: Message) -> Message:
        given = self.function(GridStep(self.facts, request))
        state = given if isinstance(given, GridState) else GridState(given)
        answer = {"error_hz": _by_area(state.error_hz)}
        if state.exports_mw is not None:
            answer["exports_mw"] = _by_area(state.exports_mw)
        return answer


def _by_area(values: ArrayLike) -> list[float]:
    array = np.atleast_1d(values)
    if array.ndim != 1 or array.dtype.kind not in "fiu":
        raise TypeError(f"a grid must return a number for each area, or a GridState of them, not {values!r:.80}")
    return [float(value) for value in array]
