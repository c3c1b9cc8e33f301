package org.tickwatt.controllers.internal.strategies;

import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.ControllerSource;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.internal.solvers.EnergyBalanceSolver;
import org.tickwatt.controllers.internal.solvers.Problem;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** MPC on a lossless energy balance; with a band cost, the paper's modified form. */
public final class LowFidelity implements ControllerProvider {
    @Override
    public String type() {
        return "low-fidelity";
    }

    @Override
    public ControllerSource configure(Settings settings, SignalForecast forecast) {
        if (forecast == SignalForecast.SAMPLED) {
            throw settings.section("forecast").error("signal", "cannot be sampled for low-fidelity; use persistence.");
        }
        double bandCost = settings.number("band-cost", 0, Range.between(0, 1e7));
        Problem.Terminal terminal = Mpc.terminal(settings);
        return setup -> new Mpc(BatteryModel.of(setup.battery()), new EnergyBalanceSolver(bandCost), 0, terminal, 0);
    }
}
