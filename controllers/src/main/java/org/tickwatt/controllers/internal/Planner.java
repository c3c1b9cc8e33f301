package org.tickwatt.controllers.internal;

import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.cells.internal.StorageModel;
import org.tickwatt.controllers.Controller;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.Situation;
import org.tickwatt.controllers.internal.strategies.Guard;
import org.tickwatt.market.internal.PayRule;
import org.tickwatt.plant.internal.BatteryModel;

/** A strategy behind its guard. Only solves call {@link #plan} and {@link #replan}. */
final class Planner {
    /** The guard takes at most this many steps, however large the battery. */
    private static final int MAX_BACK_OFFS = 200;

    final BatteryModel battery;

    private final ControllerSpec spec;
    private final Setup setup;
    private @Nullable Controller controller;

    Planner(ControllerSpec spec, BatteryModel plant, PayRule pay, RandomGenerator random) {
        this.spec = spec;
        battery = plant.on(spec.cell()
                .<StorageModel>map(cell -> new PaperModel(
                        cell,
                        plant.ratings().energyMwh(),
                        plant.storage() instanceof PaperModel paper && paper.voltageLimits()))
                .orElse(plant.storage().forPlanning()));
        setup = new Setup(
                battery,
                (request, response) ->
                        pay.paidShare(pay.scorer().score(request, response).orElse(1)),
                random);
    }

    Plan plan(Situation situation) {
        Plan plan = Objects.requireNonNull(controller().plan(situation), "the controller returned no plan");
        double backOffMw = Math.max(spec.backOffMw(), plan.bandMw() / MAX_BACK_OFFS);
        // The mean of several samples is no hour that could happen, so trying the plan on it would prove nothing.
        boolean guarded = spec.source().guarded() && situation.samples().isEmpty();
        return guarded ? Guard.check(plan, situation, battery, backOffMw) : plan;
    }

    Plan replan(Situation situation, double awardMw) {
        return controller()
                .replan(situation, awardMw)
                .orElseGet(() -> new Plan(
                        awardMw, Guard.restoring(situation, awardMw, battery.ratings()), List.of(), Plan.Status.OK));
    }

    private Controller controller() {
        if (controller == null) {
            controller = spec.source().open(setup);
        }
        return controller;
    }
}
