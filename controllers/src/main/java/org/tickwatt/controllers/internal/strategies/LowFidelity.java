package org.tickwatt.controllers.internal.strategies;

import org.tickwatt.controllers.SchedulerSource;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.controllers.internal.BuiltIn;
import org.tickwatt.controllers.internal.solvers.EnergyBalanceSolver;
import org.tickwatt.controllers.internal.solvers.Problem;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** MPC on a lossless energy balance; with a band cost, the paper's modified form. */
public final class LowFidelity implements BuiltIn {
    @Override
    public String type() {
        return "low-fidelity";
    }

    @Override
    public SchedulerSource configure(Settings settings, Brief brief) {
        if (!brief.isHourly() || !brief.hasPaperCell()) {
            throw settings.error(
                    "type",
                    "is low-fidelity, which needs the paper's cell without a converter, in the paper's market.");
        }
        if (brief.forecast() == SignalForecast.SAMPLED) {
            throw settings.section("forecast").error("signal", "cannot be sampled for low-fidelity; use persistence.");
        }
        double bandCost = settings.number("band-cost", 0, Range.between(0, 1e7));
        Problem.Terminal terminal = Mpc.terminal(settings, brief.battery().levels(), Problem.LEVEL_MARGIN);
        return setup -> new Mpc(BatteryModel.of(setup.battery()), new EnergyBalanceSolver(bandCost), 0, terminal, 0);
    }
}
