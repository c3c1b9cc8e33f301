"""A lossless reservoir as a plant in another process. It gives the results of `model = reservoir`."""

import tickwatt


class Reservoir:
    def __init__(self, setup: tickwatt.PlantSetup) -> None:
        self.soc = setup.soc
        self.low, self.high = (level * (1 - setup.fade) for level in (setup.min_level, setup.max_level))
        self.mw_seconds_per_soc = 3600 * setup.energy_mwh

    def __call__(self, charge_mw: float, seconds: float) -> tickwatt.Delivery:
        soc = self.soc + charge_mw * seconds / self.mw_seconds_per_soc
        # A step that lands on a level must not be curtailed for its last bit.
        if (charge_mw > 0 and soc > self.high + 1e-9) or (charge_mw < 0 and soc < self.low - 1e-9):
            room_mw = ((self.high if charge_mw > 0 else self.low) - self.soc) * self.mw_seconds_per_soc / seconds
            charge_mw = room_mw if room_mw * charge_mw > 0 else 0.0
        self.soc += charge_mw * seconds / self.mw_seconds_per_soc
        return tickwatt.Delivery(delivered_mw=charge_mw, soc=self.soc)


if __name__ == "__main__":
    tickwatt.serve_plant(Reservoir)
