"""The source of an FMU, for PythonFMU: a flywheel whose bearings take 10% of its energy an hour."""

import math

from pythonfmu import Fmi2Causality, Fmi2Slave, Fmi2Variability, Real


class Flywheel(Fmi2Slave):
    def __init__(self, **arguments: object) -> None:
        super().__init__(**arguments)
        self.energy_mwh, self.start_soc, self.min_soc, self.max_soc = 1.0, 0.5, 0.0, 1.0
        self.charge_mw, self.delivered_mw, self.soc = 0.0, 0.0, 0.5
        for name in ("energy_mwh", "start_soc", "min_soc", "max_soc"):
            self.register_variable(Real(name, causality=Fmi2Causality.parameter, variability=Fmi2Variability.fixed))
        self.register_variable(Real("charge_mw", causality=Fmi2Causality.input))
        self.register_variable(Real("delivered_mw", causality=Fmi2Causality.output))
        self.register_variable(Real("soc", causality=Fmi2Causality.output))

    def exit_initialization_mode(self) -> None:
        self.soc = self.start_soc

    def do_step(self, current_time: float, step_size: float) -> bool:
        self.soc *= math.pow(0.9, step_size / 3600)
        mw_per_soc = 3600 * self.energy_mwh / step_size
        least_mw = min(0, (self.min_soc - self.soc) * mw_per_soc)
        most_mw = max(0, (self.max_soc - self.soc) * mw_per_soc)
        self.delivered_mw = max(least_mw, min(most_mw, self.charge_mw))
        self.soc += self.delivered_mw / mw_per_soc
        return True
