"""What an agent observes, and what it may do."""

import math
from collections.abc import Iterable
from datetime import datetime
from typing import TypeAlias

import numpy as np
from gymnasium.spaces import Box

from tickwatt._situation import Battery, Market, Situation
from tickwatt._wire import Message, record

Bounds: TypeAlias = dict[str, tuple[float, float]]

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


def box(bounds: Iterable[tuple[float, float]]) -> Box:
    low, high = np.array(list(bounds), dtype=np.float32).T
    return Box(low, high, dtype=np.float32)


def bounds_of(described: Message, max_offer_price: float) -> tuple[Bounds, Bounds]:
    """Of an observation, and of an action."""
    battery, market = record(Battery, described["battery"]), record(Market, described["market"])
    observed = _OBSERVED if market.symmetric else {**_OBSERVED, "up_price": _PRICE, "down_price": _PRICE}
    reserves = ["band_mw"] if market.symmetric else ["up_mw", "down_mw"]
    acted = dict.fromkeys(reserves, (0.0, battery.power_mw))
    acted["net_purchase_mw"] = (-battery.max_discharge_mw, battery.max_charge_mw)
    if described["auction"] or market.pays_as_bid:
        acted["offer_price"] = (0.0, max_offer_price)
    return observed, acted


def spelt(bounds: Bounds) -> str:
    return ", ".join(f"{name} in [{low:g}, {high:g}]" for name, (low, high) in bounds.items())


def clock(time: datetime) -> dict[str, float]:
    day = 2 * math.pi * (time.hour + time.minute / 60) / 24
    return {"day_sin": math.sin(day), "day_cos": math.cos(day)}


def forecast(situation: Situation, start_s: int) -> dict[str, float]:
    """What a situation foresees for a decision at this time, or else for the last that its horizon covers."""
    market, count = situation.market, situation.due_slots
    first = min(round((start_s - situation.start_s) / market.slot_s), len(situation.slots) - count)
    slots = situation.slots[first : first + count]
    steps = round(market.slot_s / market.step_s)
    signal = situation.horizon_signal[first * steps : (first + count) * steps]
    offered = next((i for i, block in enumerate(situation.blocks) if block.standing == "offered"), 0)
    block = situation.blocks[min(offered + slots[0].block, len(situation.blocks) - 1)]
    return {
        "regulation_price": block.regulation_price,
        "up_price": block.up_price,
        "down_price": block.down_price,
        "energy_price": slots[0].energy_price,
        "signal_mean": sum(slot.signal_mean for slot in slots) / count,
        "signal_rms": math.sqrt(np.square(signal).sum() / len(signal)),
    }
