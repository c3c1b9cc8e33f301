package org.tickwatt.controllers.internal.strategies;

import org.tickwatt.actors.Time;
import org.tickwatt.controllers.Scheduler;
import org.tickwatt.controllers.SchedulerSource;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.controllers.internal.BuiltIn;
import org.tickwatt.controllers.internal.ipopt.Ipopt;
import org.tickwatt.controllers.internal.ipopt.IpoptSolver;
import org.tickwatt.controllers.internal.solvers.FlexibleSolver;
import org.tickwatt.controllers.internal.solvers.Problem;
import org.tickwatt.controllers.internal.solvers.SampledSolver;
import org.tickwatt.controllers.internal.solvers.ShootingSolver;
import org.tickwatt.controllers.internal.solvers.Solver;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** MPC on the cell model, with a price on fade. */
public final class HighFidelity implements BuiltIn {
    private enum Load {
        HOURLY,
        FLEXIBLE
    }

    private enum Method {
        BUILTIN,
        IPOPT
    }

    private enum OfferType {
        OPTIMUM,
        MARGINAL_COST
    }

    private record Source(
            double fadeUsdPerPercent,
            Problem.Terminal terminal,
            boolean flexible,
            boolean ipopt,
            boolean sampled,
            int offerSteps)
            implements SchedulerSource {
        @Override
        public Scheduler scheduler(Setup setup) {
            return new Mpc(BatteryModel.of(setup.battery()), solver(setup), fadeUsdPerPercent, terminal, offerSteps);
        }

        private Solver solver(Setup setup) {
            if (sampled) {
                return new SampledSolver(setup.scoring());
            }
            return ipopt ? new IpoptSolver(flexible) : flexible ? new FlexibleSolver() : new ShootingSolver();
        }
    }

    @Override
    public String type() {
        return "high-fidelity";
    }

    @Override
    public SchedulerSource configure(Settings settings, Brief brief) {
        if (!brief.isHourly() || !brief.hasPaperCell()) {
            throw settings.error(
                    "type",
                    "is high-fidelity, which needs the paper's cell without a converter, in the paper's market.");
        }
        double sizeMwh = brief.battery().ratings().energyMwh();
        if (!settings.has("fade-price") && (sizeMwh > 3 || sizeMwh < 1.0 / 3)) {
            settings.warn("the default fade-price of 12000 is for 1 MWh; for this battery's " + Places.number(sizeMwh)
                    + " MWh the same would be " + Places.number(12_000 * sizeMwh));
        }
        boolean flexible = settings.choice("load", Load.HOURLY) == Load.FLEXIBLE;
        boolean ipopt = settings.choice("solver", Method.BUILTIN) == Method.IPOPT;
        boolean sampled = brief.forecast() == SignalForecast.SAMPLED;
        if ((flexible || sampled) && brief.horizon().micros() > Time.HOUR) {
            throw settings.error(
                    "horizon", "must be 1h with " + (sampled ? "a sampled forecast." : "a flexible load."));
        }
        if (sampled && (flexible || ipopt)) {
            throw settings.error(flexible ? "load" : "solver", "must keep its default with a sampled forecast.");
        }
        if (ipopt && !Ipopt.isInstalled()) {
            throw settings.error("solver", Ipopt.MISSING);
        }
        boolean curve = settings.choice("offer", OfferType.OPTIMUM) == OfferType.MARGINAL_COST;
        return new Source(
                settings.number("fade-price", 12_000, Range.between(0, 1e12)),
                Mpc.terminal(settings, brief.battery().levels(), Problem.LEVEL_MARGIN),
                flexible,
                ipopt,
                sampled,
                curve ? (int) settings.integer("offer-steps", 12, 1, 100) : 0);
    }
}
