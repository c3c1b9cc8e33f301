"""ANDES's IEEE 14-bus system as the grid, with five machines, their exciters and their governors."""

import andes
import numpy as np

import tickwatt


class Ieee14:
    """Puts the area's extra load on bus 9, and gives the frequency of the centre of inertia."""

    def __init__(self) -> None:
        andes.config_logger(stream_level=40)
        self.system = andes.load(andes.get_case("ieee14/ieee14_full.xlsx"), no_output=True, default_config=True)
        self.system.PQ.config.p2p, self.system.PQ.config.p2z = 1, 0  # loads of constant power
        self.system.PFlow.run()
        self.system.TDS.config.no_tqdm = 1
        self.system.TDS.init()
        self.scheduled = float(self.system.PQ.get("Ppf", "PQ_6", "v"))
        self.disturbed_s = 0.0

    def __call__(self, step: tickwatt.GridStep) -> float:
        if step.load_mw[0] == 0 and self.disturbed_s == 0:
            return 0  # A system in balance stays there, so ANDES need not run yet.
        self.disturbed_s += step.step_s
        self.system.PQ.set("Ppf", "PQ_6", "v", self.scheduled + step.load_mw[0] / self.system.config.mva)
        self.system.TDS.config.tf = round(self.disturbed_s, 6)
        if not self.system.TDS.run():
            raise RuntimeError("ANDES found no solution")
        machines = self.system.GENROU
        return step.nominal_hz * (float(np.average(machines.omega.v, weights=machines.M.v)) - 1)


SCENARIO = """
duration = 1h, iso { step = 1s, settlement = pjm-2012, signal { type = droop, service = fcr } }
grid { step = 100ms, areas.main.trips = [{ at = 3592s, mw = 20 }] }
batteries.a { model = reservoir, energy-mwh = 20, power-mw = 20, inverter.lag = 100ms, controller.type = constant }
"""

if __name__ == "__main__":
    for name, band_mw, delay in [("no batteries", 0, "0s"), ("20 MW at once", 20, "0s"), ("20 MW after 1 s", 20, "1s")]:
        settings = {"batteries.a.controller.band-mw": band_mw, "batteries.a.links.frequency.delay": delay}
        results = tickwatt.run(SCENARIO, set=settings, grid=Ieee14, progress=False)
        print(f"{name}: the nadir is {results.areas.min_mhz['main']:.1f} mHz")
