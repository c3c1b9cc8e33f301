"""A learner in numpy that beats the best fixed band, on seeds that it did not train on.

It plays random bands, fits the hour's reward by least squares, and then picks the band that the fit likes best.
Restoring the charge within each hour keeps the hours nearly independent, so one step of look-ahead is enough.
"""

import argparse
import time
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

import gymnasium
import numpy as np
from numpy.typing import NDArray

import tickwatt

Vector: TypeAlias = NDArray[np.floating[Any]]
Policy: TypeAlias = Callable[[Vector], float]

BANDS_MW = np.linspace(0, 5, 51)


def features(observation: Vector, band_mw: Vector) -> Vector:
    """Products of what is observed with powers of the band, a row for each band."""
    soc, _, regulation_price, energy_price, signal_mean, signal_rms = observation[:6].astype(float)
    bought = np.maximum(0, 0.5 - soc - band_mw * signal_mean)
    by_band = [1, regulation_price / 30, signal_rms, abs(signal_mean), regulation_price / 30 * signal_rms]
    powers = np.column_stack([band_mw, band_mw**2, band_mw**3])
    return np.column_stack([np.ones_like(band_mw), bought * energy_price / 30, np.kron(powers, by_band)])


def play(env: gymnasium.Env[Any, Any], policy: Policy, seeds: Iterable[int]) -> list[tuple[Vector, float, float]]:
    """Each hour's observation, band and reward."""
    hours = []
    for seed in seeds:
        observation, _ = env.reset(seed=seed)
        done = False
        while not done:
            band_mw = policy(observation)
            situation: tickwatt.Situation = env.get_wrapper_attr("situation")
            following, reward, terminated, truncated, _ = env.step([band_mw, situation.restoring_mw(band_mw)])
            hours.append((observation, band_mw, float(reward)))
            observation, done = following, terminated or truncated
    return hours


def learn(env: gymnasium.Env[Any, Any], seeds: range) -> Policy:
    random = np.random.default_rng(0)
    hours = play(env, lambda _: random.choice(BANDS_MW), seeds)
    inputs = np.vstack([features(observation, np.array([band_mw])) for observation, band_mw, _ in hours])
    weights = np.linalg.lstsq(inputs, np.array([reward for *_, reward in hours]), rcond=None)[0]
    return lambda observation: float(BANDS_MW[np.argmax(features(observation, BANDS_MW) @ weights)])


def rewards(env: gymnasium.Env[Any, Any], policy: Policy, seeds: range) -> Vector:
    """Each seed's mean reward an hour."""
    return np.array([np.mean([reward for *_, reward in play(env, policy, [seed])]) for seed in seeds])


def best_fixed_band(env: gymnasium.Env[Any, Any], seeds: range, rounds: int) -> tuple[float, Vector]:
    """Searched on the test seeds themselves, which favours it: on a grid, and then twice as finely each round."""
    tried: dict[float, Vector] = {}
    bands, stride = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0], 1.0
    for _ in range(rounds):
        for band in bands:
            tried[band] = rewards(env, lambda _, band=band: band, seeds)
        best = max(tried, key=lambda band: tried[band].mean())
        stride /= 2
        bands = [band for band in (best - stride, best + stride) if band >= 0]
    return best, tried[best]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a tenth of the work")
    quick = parser.parse_args().quick
    started = time.monotonic()
    with gymnasium.make("tickwatt/Regulation-v0", scenario="duration = 7d, batteries.a {}") as env:
        policy = learn(env, range(4 if quick else 20))
        unseen = range(1000, 1001 if quick else 1005)
        learned = rewards(env, policy, unseen)
        band_mw, fixed = best_fixed_band(env, unseen, rounds=1 if quick else 4)
    print(f"Profit less priced fade, in $ an hour, on {len(unseen)} unseen weeks")
    print(f"best fixed band ({band_mw:g} MW): {fixed.mean():.2f}")
    print(f"learner: {learned.mean():.2f}, ahead in {(learned > fixed).sum()} of them")
    print(f"{time.monotonic() - started:.0f} s in all")
    if learned.mean() <= fixed.mean():
        raise SystemExit("The learner did not beat the fixed band.")


if __name__ == "__main__":
    main()
