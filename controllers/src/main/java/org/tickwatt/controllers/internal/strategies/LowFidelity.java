package org.tickwatt.controllers.internal.strategies;

import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.SchedulerSource;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.controllers.internal.BuiltIn;
import org.tickwatt.controllers.internal.mpc.reservoir.Goal;
import org.tickwatt.controllers.internal.mpc.reservoir.ReservoirScheduler;
import org.tickwatt.controllers.internal.mpc.paper.EnergyBalanceSolver;
import org.tickwatt.controllers.internal.mpc.paper.HourlyProblem;
import org.tickwatt.controllers.internal.mpc.Usage;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** MPC on an energy balance. For the paper's cell and market it is the paper's program; with a band cost, its modified form. */
public final class LowFidelity implements BuiltIn {
    @Override
    public String type() {
        return "low-fidelity";
    }

    @Override
    public SchedulerSource configure(Settings settings, Brief brief) {
        if (brief.forecast() == SignalForecast.SAMPLED) {
            throw settings.section("forecast").error("signal", "cannot be sampled for low-fidelity; use persistence.");
        }
        double bandCost = settings.number("band-cost", 0, Range.between(0, 1e7));
        Usage usage = Usage.read(settings);
        double margin = brief.battery().storage() instanceof Reservoir ? 0 : HourlyProblem.LEVEL_MARGIN;
        HourlyProblem.Terminal terminal = Mpc.terminal(settings, brief.battery().levels(), margin);
        if (brief.isHourly() && brief.hasPaperCell() && usage.isFree()) {
            return setup ->
                    new Mpc(BatteryModel.of(setup.battery()), new EnergyBalanceSolver(bandCost), 0, terminal, 0);
        }
        Goal goal = new Goal(bandCost, usage.throughputUsdPerMwh(), terminal.min(), terminal.max(), margin);
        return setup -> {
            BatteryModel battery = BatteryModel.of(setup.battery());
            return new ReservoirScheduler(
                    battery,
                    goal,
                    usage.limit(brief),
                    outlook -> Restoring.schedule(outlook, battery, Plan.Status.FALLBACK));
        };
    }
}
