package org.tickwatt.controllers.internal.strategies;

import java.util.function.Function;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.cells.internal.PlanningModels;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.cells.internal.StorageModel;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.internal.Bidding;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.controllers.internal.BuiltIn;
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.controllers.internal.mpc.Goal;
import org.tickwatt.controllers.internal.mpc.MarginalCost;
import org.tickwatt.controllers.internal.mpc.Mpc;
import org.tickwatt.controllers.internal.mpc.Optimiser;
import org.tickwatt.controllers.internal.mpc.cell.Sqp;
import org.tickwatt.controllers.internal.mpc.ipopt.Ipopt;
import org.tickwatt.controllers.internal.mpc.ipopt.IpoptOptimiser;
import org.tickwatt.controllers.internal.mpc.ipopt.IpoptSolver;
import org.tickwatt.controllers.internal.mpc.paper.FlexibleSolver;
import org.tickwatt.controllers.internal.mpc.paper.PaperOptimiser;
import org.tickwatt.controllers.internal.mpc.paper.SampledSolver;
import org.tickwatt.controllers.internal.mpc.paper.ShootingSolver;
import org.tickwatt.controllers.internal.mpc.reservoir.ReservoirOptimiser;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** MPC on the cell model, with a price on fade. The paper's cell in the paper's market has solvers of its own. */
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

    private enum Model {
        RESERVOIR,
        REDUCED,
        SPM,
        SPME,
        DFN
    }

    @Override
    public String type() {
        return "high-fidelity";
    }

    @Override
    public Bidding.Asking asking() {
        return Bidding.Asking.AS_PLANNED;
    }

    @Override
    public Source configure(Settings settings, Brief brief) {
        brief.warnOfDefaultHorizon(settings);
        brief.warnOfUnpricedCalls(settings);
        StorageModel storage = storage(settings, brief.battery().storage());
        BatteryModel planned = brief.battery().on(storage);
        Goal goal = Goal.read(settings, planned, fadeUsdPerPercent(settings, planned), 0);
        int offerSteps = settings.choice("offer", OfferType.OPTIMUM) == OfferType.MARGINAL_COST
                ? (int) settings.integer("offer-steps", 12, 1, 100)
                : 0;
        double replanHours = (double) brief.replan().micros() / Time.HOUR;
        boolean papers = brief.isPapers() && storage instanceof PaperModel && !goal.countsThroughput();
        Function<Setup, Optimiser> optimisers =
                papers ? papers(settings, brief) : general(settings, brief, planned, offerSteps);
        return post -> {
            Optimiser optimiser = optimisers.apply(post.setup());
            Mpc.Bidder bidder = offerSteps > 0 && optimiser instanceof Optimiser.Pricing pricing
                    ? new MarginalCost(pricing, offerSteps, replanHours)
                    : Mpc.Bidder.optimum(optimiser);
            return new Mpc(
                    papers ? post.asset() : post.asset().on(storage), goal, bidder, post.cycles(), brief.compaction());
        };
    }

    private static StorageModel storage(Settings settings, StorageModel believed) {
        if (settings.has("model") && settings.choice("model", Model.class) == Model.RESERVOIR) {
            return PlanningModels.reservoirFor(believed);
        }
        return PlanningModels.forSolver(settings, believed);
    }

    private static double fadeUsdPerPercent(Settings settings, BatteryModel planned) {
        int usual = ControllerSpec.USUAL_FADE_USD_PER_PERCENT;
        double sizeMwh = planned.ratings().energyMwh();
        if (!settings.has("fade-price")
                && !(planned.storage() instanceof Reservoir)
                && (sizeMwh > 3 || sizeMwh < 1.0 / 3)) {
            settings.warn("the default fade-price of " + usual + " is for 1 MWh; for this battery's "
                    + Places.number(sizeMwh) + " MWh the same would be " + Places.number(usual * sizeMwh));
        }
        return settings.number("fade-price", usual, Range.between(0, 1e12));
    }

    /** Whether {@code load} or {@code solver} differs from its default, which a sampled forecast does not allow. */
    private static <E extends Enum<E>> boolean asksFor(Settings settings, Brief brief, String key, E usual) {
        boolean other = settings.choice(key, usual) != usual;
        if (other && brief.forecast() == SignalForecast.SAMPLED) {
            throw settings.error(key, "must keep its default with a sampled forecast.");
        }
        return other;
    }

    private static boolean asksForIpopt(Settings settings, Brief brief) {
        boolean ipopt = asksFor(settings, brief, "solver", Method.BUILTIN);
        if (ipopt && !Ipopt.isInstalled()) {
            throw settings.error("solver", Ipopt.MISSING);
        }
        return ipopt;
    }

    /** Only samples over several hours are beyond the paper's own solvers. */
    private static Function<Setup, Optimiser> papers(Settings settings, Brief brief) {
        boolean flexible = asksFor(settings, brief, "load", Load.HOURLY);
        boolean oneHour = brief.horizon().micros() <= Time.HOUR;
        if (flexible && !oneHour) {
            throw settings.error("horizon", "must be 1h with a flexible load.");
        }
        if (asksForIpopt(settings, brief)) {
            return setup -> new PaperOptimiser(new IpoptSolver(flexible));
        }
        if (brief.forecast() == SignalForecast.SAMPLED) {
            return setup -> oneHour
                    ? new PaperOptimiser(new SampledSolver(setup.scoring()))
                    : Sqp.onSamples(setup.scoring(), 1);
        }
        return setup -> new PaperOptimiser(flexible ? new FlexibleSolver() : new ShootingSolver());
    }

    private static Function<Setup, Optimiser> general(
            Settings settings, Brief brief, BatteryModel planned, int offerSteps) {
        if (asksFor(settings, brief, "load", Load.HOURLY)) {
            throw settings.error(
                    "load",
                    brief.iso().market().sells()
                            ? "cannot be flexible where energy is sold, because a base point then holds for its whole period."
                            : "cannot be flexible here. Its solver works on the equations of the paper's cell, so it needs that cell"
                                    + " with its own ageing and no converter, in the paper's market, with replan = 1h and no"
                                    + " cycles-per-day, throughput-cost or typical forecast. A short iso.energy.period comes nearest.");
        }
        if (asksForIpopt(settings, brief)) {
            requireIpoptsProgram(settings, planned, offerSteps);
            return setup -> new IpoptOptimiser();
        }
        if (brief.forecast() == SignalForecast.SAMPLED) {
            double replanHours = (double) brief.replan().micros() / Time.HOUR;
            return setup -> Sqp.onSamples(setup.scoring(), replanHours);
        }
        // A reservoir that does not age has nothing more to model, and its own search is over all plans.
        boolean plain = brief.battery().storage() instanceof Reservoir && offerSteps == 0;
        return setup -> plain ? new ReservoirOptimiser() : Sqp.onForecast();
    }

    private static void requireIpoptsProgram(Settings settings, BatteryModel battery, int offerSteps) {
        if (!(battery.storage() instanceof PaperModel)
                || battery.converter().efficiencies().size() > 1) {
            throw settings.error(
                    "solver",
                    "cannot be ipopt here. Its program is written for the paper's cell with its own ageing, and for one"
                            + " efficiency; use solver = builtin.");
        }
        if (offerSteps > 0) {
            throw settings.error(
                    "offer",
                    "can be marginal-cost under Ipopt only for the paper's battery in the paper's market; use solver = builtin.");
        }
    }
}
