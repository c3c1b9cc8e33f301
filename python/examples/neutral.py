"""A signal that steers itself back to zero energy, from what the ISO meters."""

import math

import tickwatt

SCENARIO = """
duration = 6h
batteries.a { model = reservoir, energy-mwh = 1, power-mw = 2 }
batteries.a.controller { type = constant, band-mw = 1, forecast.signal = persistence }
"""


def need(t: tickwatt.Observation) -> float:
    """What the grid would like: a swing, and a lasting lean towards discharge."""
    return 0.6 * math.sin(t.time_s / 50) + 0.2


class Neutral:
    """Gives the energy that the fleet has taken back within about a quarter of an hour."""

    def __init__(self) -> None:
        self.taken_mwh = 0.0

    def __call__(self, t: tickwatt.Observation) -> float:
        self.taken_mwh += t.response_mw * t.step_s / 3600
        return need(t) + self.taken_mwh / 0.25 / max(t.up_mw, 1e-9)


if __name__ == "__main__":
    for name, signal in {"as needed": need, "neutral": Neutral}.items():
        hours = tickwatt.run(SCENARIO, signal=signal).hours
        print(f"{name}: soc ends at {hours.soc.iloc[-1]:.2f}, {hours.curtailed_mwh.sum():.2f} MWh curtailed")
