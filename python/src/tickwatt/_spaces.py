"""What an agent observes, and what it may do."""

import math
from collections.abc import Iterable
from datetime import datetime
from typing import TypeAlias

import numpy as np
from gymnasium.spaces import Box

from tickwatt._plan import Plan
from tickwatt._services import ServiceForecast
from tickwatt._situation import Battery, Market, Situation, market_of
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
    battery, market = record(Battery, described["battery"]), market_of(described["market"])
    if market.by_service:
        return _bounds_by_service(battery, market, max_offer_price)
    observed = _OBSERVED if market.symmetric else {**_OBSERVED, "up_price": _PRICE, "down_price": _PRICE}
    reserves = ["band_mw"] if market.symmetric else ["up_mw", "down_mw"]
    acted = dict.fromkeys(reserves, (0.0, battery.power_mw))
    acted["net_purchase_mw"] = (-battery.max_discharge_mw, battery.max_charge_mw)
    if described["auction"] or market.pays_as_bid:
        acted["offer_price"] = (0.0, max_offer_price)
    return observed, acted


def _bounds_by_service(battery: Battery, market: Market, max_offer_price: float) -> tuple[Bounds, Bounds]:
    """A service's own are named as `regup.price` is."""
    observed = {name: _OBSERVED[name] for name in ("soc", "fade", "energy_price", "day_sin", "day_cos", "last_band_mw")}
    acted: Bounds = {}
    offered: Bounds = {}
    for name, service in market.services.items():
        observed[f"{name}.price"] = _PRICE
        observed.update({f"{name}.{key}": _OBSERVED[key] for key in ("signal_mean", "signal_rms")})
        observed[f"{name}.held_mw"] = (0.0, 1e6)
        acted[f"{name}.mw"] = (
            0.0,
            battery.power_mw if service.max_mw is None else min(battery.power_mw, service.max_mw),
        )
        if service.auction or service.pays_as_bid or service.min_offer_price < 0:
            least = max(service.min_offer_price, -max_offer_price)
            offered[f"{name}.offer_price"] = (least, max(least, max_offer_price))
    return observed, {**acted, "net_purchase_mw": (-battery.max_discharge_mw, battery.max_charge_mw), **offered}


def plan_of(action: dict[str, float]) -> Plan:
    """From the numbers of an action, by their names."""
    fields: Message = {}
    for name, value in action.items():
        service, _, key = name.rpartition(".")
        if service:
            fields.setdefault("service_mw" if key == "mw" else key, {})[service] = value
        else:
            fields[key] = value
    return Plan(**fields)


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
    if market.by_service:
        values = {"energy_price": slots[0].energy_price}
        for name, service in situation.services.items():
            values.update({f"{name}.{key}": value for key, value in _of_service(service, first, count, steps).items()})
        return values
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


def _of_service(service: ServiceForecast, first: int, count: int, steps: int) -> dict[str, float]:
    """Over `count` slots from the `first`, each of so many `steps`."""
    signal = service.horizon_signal[first * steps : (first + count) * steps]
    lots = service.blocks
    running = next(i for i, lot in enumerate(lots) if lot.until_slot > first)
    offered = next((i for i, lot in enumerate(lots) if lot.standing == "offered"), 0)
    return {
        "price": lots[min(offered + running, len(lots) - 1)].price,
        "signal_mean": float(signal.mean()),
        "signal_rms": math.sqrt(np.square(signal).mean()),
        "held_mw": lots[running].mw,
    }
