"""What a step of a Python follower over fifty reservoirs costs, against a round trip of an empty line."""

import os
import subprocess
import sys
import time
from collections.abc import Callable

import tickwatt

FLEET = """
batteries.home { count = 50, member-of = vpp, model = reservoir, energy-mwh = 0.02, power-mw = 0.01 }
aggregators.vpp.controller { type = fixed-band, band-mw = 0.3 }
"""
ECHO = "import sys\nfor line in sys.stdin: print(line, end='', flush=True)"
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


def echo(hours: int) -> None:
    with subprocess.Popen([sys.executable, "-c", ECHO], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        assert child.stdin
        assert child.stdout
        for _ in range(hours * STEPS_AN_HOUR):
            child.stdin.write(b"{}\n")
            child.stdin.flush()
            child.stdout.readline()


def main() -> None:
    by_room = {"vpp": lambda t: t.request_mw * t.room_mwh / t.room_mwh.sum()}
    works: dict[str, Callable[[int], object]] = {
        "an empty line, there and back": echo,
        "a step with the built-in split": lambda h: tickwatt.run(f"{FLEET} duration = {h}h", progress=False),
        "a step with a Python follower": lambda h: tickwatt.run(
            f"{FLEET} duration = {h}h", followers=by_room, progress=False
        ),
    }
    for name, work in works.items():
        wall, cpu = micros_a_step(work)
        print(f"{name}: {wall:.0f} µs, or {1e6 / wall:,.0f} a second; {cpu:.0f} µs of CPU time")


if __name__ == "__main__":
    main()
