package org.tickwatt.controllers.internal.strategies;

import java.util.Optional;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.SchedulerSource;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.controllers.internal.BuiltIn;
import org.tickwatt.controllers.internal.reservoir.CycleLimit;
import org.tickwatt.controllers.internal.reservoir.Goal;
import org.tickwatt.controllers.internal.reservoir.ReservoirScheduler;
import org.tickwatt.controllers.internal.solvers.EnergyBalanceSolver;
import org.tickwatt.controllers.internal.solvers.Problem;
import org.tickwatt.market.internal.Intervals;
import org.tickwatt.market.internal.TimeGrid;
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
        double throughputCost = settings.number("throughput-cost", 0, Range.between(0, 1e7));
        Optional<Double> cycles = settings.has("cycles-per-day")
                ? Optional.of(settings.number("cycles-per-day", Range.between(0, 1e4)))
                : Optional.empty();
        double margin = brief.battery().storage() instanceof Reservoir ? 0 : Problem.LEVEL_MARGIN;
        Problem.Terminal terminal = Mpc.terminal(settings, brief.battery().levels(), margin);
        if (brief.isHourly() && brief.hasPaperCell() && throughputCost == 0 && cycles.isEmpty()) {
            return setup ->
                    new Mpc(BatteryModel.of(setup.battery()), new EnergyBalanceSolver(bandCost), 0, terminal, 0);
        }
        Goal goal = new Goal(bandCost, throughputCost, terminal.min(), terminal.max(), margin);
        return setup -> {
            BatteryModel battery = BatteryModel.of(setup.battery());
            return new ReservoirScheduler(
                    battery,
                    goal,
                    cycles.map(perDay -> new CycleLimit(
                            days(brief), perDay * battery.ratings().energyMwh())),
                    outlook -> Restoring.schedule(outlook, battery, Plan.Status.FALLBACK));
        };
    }

    /** The market's days, unless each plan is followed for whole spans of 24 hours, which are then the days. */
    private static Intervals days(Brief brief) {
        return !brief.replan().localDay() && brief.replan().micros() % TimeGrid.DAY == 0
                ? new Intervals.Even(TimeGrid.DAY, 0)
                : brief.iso().grid().days();
    }
}
