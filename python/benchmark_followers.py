"""What a step of a Python follower over fifty reservoirs costs, against a round trip of an empty line."""

import itertools
import os
import time
from collections.abc import Callable

import tickwatt
from tickwatt._job import perform
from tickwatt._parts import Part, Use
from tickwatt._wire import Message

FLEET = """
batteries.home { count = 50, member-of = vpp, model = reservoir, energy-mwh = 0.02, power-mw = 0.01 }
aggregators.vpp.controller { type = fixed-band, band-mw = 0.3 }
"""
SHORT_HOURS, LONG_HOURS, STEPS_AN_HOUR = 12, 48, 1800
STEPS = (LONG_HOURS - SHORT_HOURS) * STEPS_AN_HOUR


def seconds(work: Callable[[int], object], hours: int) -> tuple[float, float]:
    """Wall time, and the CPU time of both processes."""
    wall, cpu = time.perf_counter(), sum(os.times()[:4])
    work(hours)
    return time.perf_counter() - wall, sum(os.times()[:4]) - cpu


def micros_a_step(work: Callable[[int], object]) -> tuple[float, float]:
    """A long run less a short one, which takes out start-up and most of the warm-up."""
    long, short = seconds(work, LONG_HOURS), seconds(work, SHORT_HOURS)
    return 1e6 * (long[0] - short[0]) / STEPS, 1e6 * (long[1] - short[1]) / STEPS


class Echo(Part):
    """Java calls it as it calls a follower, with nothing to tell, until the answer is no longer empty."""

    part = "echo"

    def echo(self, _: Message) -> Message:
        return {} if next(self.function, False) else {"enough": True}


def echo(hours: int) -> None:
    perform({"type": "echo"}, {}, [Use(Echo, "", itertools.repeat(True, hours * STEPS_AN_HOUR))])


def fleet(hours: int) -> None:
    tickwatt.run(f"{FLEET} duration = {hours}h", progress=False)


def followed_fleet(hours: int) -> None:
    by_room = {"vpp": lambda t: t.request_mw * t.room_mwh / t.room_mwh.sum()}
    tickwatt.run(f"{FLEET} duration = {hours}h", followers=by_room, progress=False)


def measure(name: str, work: Callable[[int], object]) -> float:
    wall, cpu = micros_a_step(work)
    print(f"{name}: {wall:.0f} µs, or {1e6 / wall:,.0f} a second; {cpu:.0f} µs of CPU time", flush=True)
    return wall


def main() -> None:
    trip = measure("an empty line from Java to Python and back", echo)
    measure("a step with the built-in split", fleet)
    step = measure("a step with a Python follower", followed_fleet)
    print(f"That step costs {step / trip:.1f} round trips. The target is at most 4.")


if __name__ == "__main__":
    main()
