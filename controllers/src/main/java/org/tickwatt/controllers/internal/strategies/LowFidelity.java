package org.tickwatt.controllers.internal.strategies;

import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.internal.Bidding;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.controllers.internal.BuiltIn;
import org.tickwatt.controllers.internal.mpc.Goal;
import org.tickwatt.controllers.internal.mpc.Mpc;
import org.tickwatt.controllers.internal.mpc.Optimiser;
import org.tickwatt.controllers.internal.mpc.paper.EnergyBalanceSolver;
import org.tickwatt.controllers.internal.mpc.paper.PaperOptimiser;
import org.tickwatt.controllers.internal.mpc.reservoir.ReservoirOptimiser;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** MPC on an energy balance. For the paper's cell and market it is the paper's program; with a band cost, its modified form. */
public final class LowFidelity implements BuiltIn {
    @Override
    public String type() {
        return "low-fidelity";
    }

    @Override
    public Bidding.Asking asking() {
        return Bidding.Asking.AS_PLANNED;
    }

    @Override
    public Source configure(Settings settings, Brief brief) {
        if (brief.forecast() == SignalForecast.SAMPLED) {
            throw settings.section("forecast").error("signal", "cannot be sampled for low-fidelity; use persistence.");
        }
        brief.warnOfDefaultHorizon(settings);
        brief.warnOfUnpricedCalls(settings);
        Goal goal = Goal.read(settings, brief.battery(), 0, settings.number("band-cost", 0, Range.between(0, 1e7)));
        boolean papers = brief.isPapers() && !goal.countsThroughput();
        return post -> {
            Optimiser optimiser = papers
                    ? new PaperOptimiser(new EnergyBalanceSolver(goal.bandUsdPerMw()))
                    : new ReservoirOptimiser();
            return new Mpc(post.asset(), goal, Mpc.Bidder.optimum(optimiser), post.cycles(), brief.compaction());
        };
    }
}
