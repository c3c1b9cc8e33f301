"""What a controller decides."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tickwatt._wire import Message, given

Values: TypeAlias = float | np.floating[Any] | Sequence[float] | NDArray[Any]
Curve: TypeAlias = Sequence[tuple[float, float]]


@dataclass(frozen=True, slots=True)
class Plan:
    """A commitment for all that is due. What is left out is zero.

    Each field is one value throughout, or a sequence: by block for reserves and offers, and by energy period for
    purchases and outflows, from the situation's first on.
    """

    band_mw: Values | None = None
    """The same reserve up and down."""
    net_purchase_mw: Values | None = None
    """The base point. Below zero it is sold if the market buys energy, and otherwise shed in a load."""
    _: KW_ONLY
    up_mw: Values | None = None
    """Discharging reserve, in place of `band_mw` where the directions are awarded apart."""
    down_mw: Values | None = None
    service_mw: Mapping[str, Values] | None = None
    """The reserve by service, in place of those three. A sequence goes by that service's own blocks."""
    service_offer: Mapping[str, Curve | Sequence[Curve]] | None = None
    offer_price: Values | Mapping[str, Values] | None = None
    """In $/MW, for an offer in one step, for all services or by name. By default the scenario's `offer-price`."""
    offer: Curve | Sequence[Curve] | None = None
    """The band as (MW, $/MW) steps."""
    up_offer: Curve | Sequence[Curve] | None = None
    down_offer: Curve | Sequence[Curve] | None = None
    purchase_mw: Values | None = None
    """With `outflow_mw`, in place of `net_purchase_mw`."""
    outflow_mw: Values | Sequence[Values] | None = None
    """A period's entry may itself be a sequence: a flexible load, with a value for each step."""
    day_ahead_mw: Values | None = None
    """Positions, positive to buy, by the periods of `situation.day_ahead`. By default, the mean base point of each."""
    status: Literal["ok", "backed-off", "fallback"] = "ok"
    """How the plan came about, for the results."""

    def __repr__(self) -> str:
        shown = (f"{name}={value!r}" for name, value in given(self).items() if name != "status" or value != "ok")
        return f"Plan({', '.join(shown)})"


def answer_of(plan: object) -> Message:
    if not isinstance(plan, Plan):
        raise TypeError(f"a controller must return a tickwatt.Plan, not {plan!r:.80}")
    return given(plan)
