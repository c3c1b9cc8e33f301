"""A gas turbine that sells 15 MW, and competes with batteries to regulate around that."""

import tickwatt

BASE_POINT_MW = -15
RAMP_MW_PER_S = 0.02


class Turbine:
    def __init__(self) -> None:
        self.mw: float = BASE_POINT_MW

    def offer(self, bulletin: tickwatt.Bulletin) -> tickwatt.Offer:
        return tickwatt.Offer(mw=4, price=10)

    def step(self, t: tickwatt.Step) -> tickwatt.Output:
        most_mw = RAMP_MW_PER_S * t.step_s
        self.mw += max(-most_mw, min(most_mw, BASE_POINT_MW + t.regulation_mw - self.mw))
        fuel_usd_per_hour = 60 - 28 * self.mw + 0.2 * self.mw * self.mw
        return tickwatt.Output(self.mw, BASE_POINT_MW, cost_usd=fuel_usd_per_hour * t.step_s / 3600)


if __name__ == "__main__":
    results = tickwatt.run("scenarios/examples/agents/market.conf", agents={"turbine": Turbine})
    for name, row in results.summary.iterrows():
        band = f"{row.cumulative_band_mw:.1f} MW h of band"
        print(f"{name}: {band}, score {row.mean_score:.3f}, profit ${row.profit_usd:.2f}")
