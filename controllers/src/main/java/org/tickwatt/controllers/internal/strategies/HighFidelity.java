package org.tickwatt.controllers.internal.strategies;

import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.cells.internal.PlanningModels;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.cells.internal.StorageModel;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Scheduler;
import org.tickwatt.controllers.SchedulerSource;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.controllers.internal.BuiltIn;
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.controllers.internal.mpc.ipopt.Ipopt;
import org.tickwatt.controllers.internal.mpc.ipopt.IpoptOptimiser;
import org.tickwatt.controllers.internal.mpc.ipopt.IpoptSolver;
import org.tickwatt.controllers.internal.mpc.cell.Aims;
import org.tickwatt.controllers.internal.mpc.cell.CellScheduler;
import org.tickwatt.controllers.internal.mpc.cell.Sqp;
import org.tickwatt.controllers.internal.mpc.paper.FlexibleSolver;
import org.tickwatt.controllers.internal.mpc.paper.HourlyProblem;
import org.tickwatt.controllers.internal.mpc.paper.SampledSolver;
import org.tickwatt.controllers.internal.mpc.paper.ShootingSolver;
import org.tickwatt.controllers.internal.mpc.paper.Solver;
import org.tickwatt.controllers.internal.mpc.Usage;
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

    /** @param offerSteps zero to offer the optimum in one step */
    private record Choices(
            double fadeUsdPerPercent,
            HourlyProblem.Terminal terminal,
            boolean flexible,
            boolean ipopt,
            boolean sampled,
            int offerSteps) {}

    @Override
    public String type() {
        return "high-fidelity";
    }

    @Override
    public SchedulerSource configure(Settings settings, Brief brief) {
        double sizeMwh = brief.battery().ratings().energyMwh();
        StorageModel storage = storage(settings, brief.battery().storage());
        if (!settings.has("fade-price") && !(storage instanceof Reservoir) && (sizeMwh > 3 || sizeMwh < 1.0 / 3)) {
            settings.warn("the default fade-price of " + ControllerSpec.USUAL_FADE_USD_PER_PERCENT
                    + " is for 1 MWh; for this battery's " + Places.number(sizeMwh) + " MWh the same would be "
                    + Places.number(ControllerSpec.USUAL_FADE_USD_PER_PERCENT * sizeMwh));
        }
        boolean flexible = settings.choice("load", Load.HOURLY) == Load.FLEXIBLE;
        boolean ipopt = settings.choice("solver", Method.BUILTIN) == Method.IPOPT;
        boolean sampled = brief.forecast() == SignalForecast.SAMPLED;
        if (sampled && (flexible || ipopt)) {
            throw settings.error(flexible ? "load" : "solver", "must keep its default with a sampled forecast.");
        }
        if (ipopt && !Ipopt.isInstalled()) {
            throw settings.error("solver", Ipopt.MISSING);
        }
        boolean curve = settings.choice("offer", OfferType.OPTIMUM) == OfferType.MARGINAL_COST;
        Choices choices = new Choices(
                settings.number("fade-price", ControllerSpec.USUAL_FADE_USD_PER_PERCENT, Range.between(0, 1e12)),
                Mpc.terminal(
                        settings, brief.battery().levels(), storage instanceof Reservoir ? 0 : HourlyProblem.LEVEL_MARGIN),
                flexible,
                ipopt,
                sampled,
                curve ? (int) settings.integer("offer-steps", 12, 1, 100) : 0);
        Usage usage = Usage.read(settings);
        boolean oneHour = brief.horizon().micros() <= Time.HOUR;
        boolean paper = brief.isHourly() && brief.hasPaperCell() && storage instanceof PaperModel && usage.isFree();
        if (flexible) {
            requireFlexible(settings, brief, paper, oneHour);
        }
        if (paper && (oneHour || !sampled)) {
            return setup -> paper(choices, setup);
        }
        if (ipopt) {
            requireIpopt(settings, brief.battery().on(storage), curve);
        }
        return setup -> general(choices, usage, storage, brief, setup);
    }

    private static StorageModel storage(Settings settings, StorageModel believed) {
        if (settings.has("model") && settings.choice("model", Model.class) == Model.RESERVOIR) {
            return PlanningModels.reservoirFor(believed);
        }
        return PlanningModels.forSolver(settings, believed);
    }

    private static void requireFlexible(Settings settings, Brief brief, boolean paper, boolean oneHour) {
        if (brief.iso().rules().terms().sells()) {
            throw settings.error(
                    "load",
                    "cannot be flexible where energy is sold, because a base point then holds for its whole period.");
        }
        if (!paper) {
            throw settings.error(
                    "load",
                    "cannot be flexible here. Its solver works on the equations of the paper's cell, so it needs that cell"
                            + " with its own ageing and no converter, in the paper's market, with replan = 1h and neither"
                            + " cycles-per-day nor throughput-cost. A short iso.energy.period comes nearest.");
        }
        if (!oneHour) {
            throw settings.error("horizon", "must be 1h with a flexible load.");
        }
    }

    private static void requireIpopt(Settings settings, BatteryModel battery, boolean curve) {
        if (!(battery.storage() instanceof PaperModel)
                || battery.converter().efficiencies().size() > 1) {
            throw settings.error(
                    "solver",
                    "cannot be ipopt here. Its program is written for the paper's cell with its own ageing, and for one"
                            + " efficiency; use solver = builtin.");
        }
        if (curve) {
            throw settings.error(
                    "offer",
                    "can be marginal-cost under Ipopt only for the paper's battery in the paper's market; use solver = builtin.");
        }
    }

    private static Scheduler paper(Choices choices, Setup setup) {
        Solver solver;
        if (choices.sampled()) {
            solver = new SampledSolver(setup.scoring());
        } else if (choices.ipopt()) {
            solver = new IpoptSolver(choices.flexible());
        } else {
            solver = choices.flexible() ? new FlexibleSolver() : new ShootingSolver();
        }
        return new Mpc(
                BatteryModel.of(setup.battery()),
                solver,
                choices.fadeUsdPerPercent(),
                choices.terminal(),
                choices.offerSteps());
    }

    private static Scheduler general(Choices choices, Usage usage, StorageModel storage, Brief brief, Setup setup) {
        BatteryModel battery = brief.battery();
        double replanHours = (double) brief.replan().micros() / Time.HOUR;
        Sqp solver = choices.sampled() ? Sqp.onSamples(setup.scoring(), replanHours) : Sqp.onForecast();
        return new CellScheduler(
                battery.on(storage),
                new Aims(
                        choices.fadeUsdPerPercent(),
                        usage.throughputUsdPerMwh(),
                        choices.terminal().min(),
                        choices.terminal().max()),
                choices.offerSteps() > 0
                        ? CellScheduler.Bidder.marginalCost(solver, choices.offerSteps(), replanHours)
                        : CellScheduler.Bidder.optimum(choices.ipopt() ? new IpoptOptimiser() : solver),
                usage.limit(brief),
                outlook -> Restoring.schedule(outlook, battery, Plan.Status.FALLBACK));
    }
}
