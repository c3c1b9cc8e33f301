"""How many hourly steps an environment makes in a second, each with its 1,800 plant steps."""

import os
import time

import gymnasium

import tickwatt  # noqa: F401 (it registers the environment)


def main() -> None:
    started = time.perf_counter()
    with gymnasium.make("tickwatt/Regulation-v0", scenario="duration = 30d, batteries.a {}") as env:
        env.reset(seed=0)
        print(f"start-up: {time.perf_counter() - started:.1f} s")
        steps = 0
        for month in range(12):
            started, before = time.perf_counter(), steps
            env.reset(seed=month)
            done = False
            while not done:
                *_, terminated, truncated, _ = env.step([1.0, env.get_wrapper_attr("situation").restoring_mw(1.0)])
                steps, done = steps + 1, terminated or truncated
            print(f"month {month + 1}: {(steps - before) / (time.perf_counter() - started):,.0f} steps a second")
    print(f"{steps / sum(os.times()[:4]):,.0f} steps for each second of CPU time, Python and Java, with start-up")


if __name__ == "__main__":
    main()
