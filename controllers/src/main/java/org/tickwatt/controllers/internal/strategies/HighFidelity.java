package org.tickwatt.controllers.internal.strategies;

import java.time.Duration;
import org.tickwatt.controllers.Controller;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.ControllerSource;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.internal.ipopt.Ipopt;
import org.tickwatt.controllers.internal.ipopt.IpoptSolver;
import org.tickwatt.controllers.internal.solvers.FlexibleSolver;
import org.tickwatt.controllers.internal.solvers.Problem;
import org.tickwatt.controllers.internal.solvers.SampledSolver;
import org.tickwatt.controllers.internal.solvers.ShootingSolver;
import org.tickwatt.controllers.internal.solvers.Solver;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** MPC on the cell model, with a price on fade. */
public final class HighFidelity implements ControllerProvider {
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
            implements ControllerSource {
        @Override
        public Controller open(Setup setup) {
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
    public ControllerSource configure(Settings settings, SignalForecast forecast) {
        boolean flexible = settings.choice("load", Load.HOURLY) == Load.FLEXIBLE;
        boolean ipopt = settings.choice("solver", Method.BUILTIN) == Method.IPOPT;
        boolean sampled = forecast == SignalForecast.SAMPLED;
        if ((flexible || sampled)
                && settings.duration("horizon", Duration.ofHours(1)).toHours() > 1) {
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
                Mpc.terminal(settings),
                flexible,
                ipopt,
                sampled,
                curve ? (int) settings.integer("offer-steps", 12, 1, 100) : 0);
    }
}
