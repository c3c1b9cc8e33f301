"""What a step of a Python follower over fifty reservoirs costs, against a round trip of an empty line."""

import itertools
import os
import time
from collections.abc import Callable
from pathlib import Path

import tickwatt
from tickwatt import _java
from tickwatt._job import perform
from tickwatt._parts import Part, Use
from tickwatt._wire import Message

FLEET = """
batteries.home { count = 50, member-of = vpp, model = reservoir, energy-mwh = 0.02, power-mw = 0.01 }
aggregators.vpp.controller { type = fixed-band, band-mw = 0.3 }
"""
HOURS, STEPS_AN_HOUR = 24, 1800
STEPS = HOURS * STEPS_AN_HOUR


class Echo(Part):
    """Java calls it as it calls a follower, with nothing to tell, until the answer is no longer empty."""

    part = "echo"

    def echo(self, _: Message) -> Message:
        return {} if next(self.function, False) else {"enough": True}


def echo() -> None:
    perform({"type": "echo"}, {}, [Use(Echo, "", itertools.repeat(True, STEPS))])


def fleet() -> None:
    tickwatt.run(f"{FLEET} duration = {HOURS}h", progress=False)


def followed_fleet() -> None:
    by_room = {"vpp": lambda t: t.request_mw * t.room_mwh / t.room_mwh.sum()}
    tickwatt.run(f"{FLEET} duration = {HOURS}h", followers=by_room, progress=False)


def cpu_seconds() -> float:
    """Of Python and of the session's Java, as Linux counts them."""
    java = _java.acquire()
    user, system = Path(f"/proc/{java._process.pid}/stat").read_text().split()[13:15]
    _java.release(java)
    return time.process_time() + (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def measure(name: str, work: Callable[[], None]) -> tuple[float, float]:
    """Wall and CPU microseconds a step, over a whole second run. The first warms Java up."""
    work()
    wall_before, cpu_before = time.perf_counter(), cpu_seconds()
    work()
    wall = 1e6 * (time.perf_counter() - wall_before) / STEPS
    cpu = 1e6 * (cpu_seconds() - cpu_before) / STEPS
    print(f"{name}: {wall:.0f} µs, or {1e6 / wall:,.0f} a second; {cpu:.0f} µs of CPU time", flush=True)
    return wall, cpu


def main() -> None:
    with tickwatt.session():
        measure("a step with the built-in split", fleet)
        step = measure("a step with a Python follower", followed_fleet)
        trip = measure("an empty line from Java to Python and back", echo)
    print(f"A follower's step costs {step[0] / trip[0]:.1f} round trips, and {step[1] / trip[1]:.1f} in CPU time.")


if __name__ == "__main__":
    main()
