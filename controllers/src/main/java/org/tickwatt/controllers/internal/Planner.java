package org.tickwatt.controllers.internal;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.Scheduler;
import org.tickwatt.controllers.internal.strategies.Guard;
import org.tickwatt.controllers.internal.strategies.Restoring;
import org.tickwatt.plant.Baseline;

/** A strategy behind its guard. Only solves call {@link #plan} and {@link #replan}. */
final class Planner {
    private final String battery;
    private final ControllerSpec spec;
    private final RandomGenerator random;
    private volatile @Nullable Scheduler scheduler;
    private volatile boolean closed;

    Planner(String battery, ControllerSpec spec, RandomGenerator random) {
        this.battery = battery;
        this.spec = spec;
        this.random = random;
    }

    Schedule plan(Outlook outlook) {
        Schedule schedule =
                checked(Objects.requireNonNull(scheduler().plan(outlook), "the controller returned no plan"), outlook);
        return spec.guarded() ? Guard.check(schedule, outlook, spec.brief().battery(), spec.backOffMw()) : schedule;
    }

    Schedule replan(Outlook outlook) {
        return scheduler()
                .replan(outlook)
                .map(schedule -> checked(schedule, outlook))
                .orElseGet(() -> Restoring.schedule(outlook, spec.brief().battery(), Plan.Status.OK));
    }

    private static Schedule checked(Schedule schedule, Outlook outlook) {
        if (schedule.blocks().size() < outlook.dueBlocks()
                || schedule.baselines().size() < outlook.duePeriods()) {
            throw new IllegalStateException(
                    "the schedule has " + schedule.blocks().size() + " blocks and "
                            + schedule.baselines().size() + " baselines, but " + outlook.dueBlocks() + " and "
                            + outlook.duePeriods() + " are due");
        }
        for (Schedule.BlockPlan block : schedule.blocks()) {
            if (outlook.terms().symmetric()
                    && block.reserve().upMw() != block.reserve().downMw()) {
                throw new IllegalStateException("this market has one band, so it takes no " + block.reserve());
            }
        }
        int steps = Outlooks.stepsPerPeriod(outlook);
        for (Baseline baseline : schedule.baselines()) {
            int count = baseline.outflowsMw().size();
            if (count != 1 && (count != steps || outlook.terms().sells())) {
                throw new IllegalStateException(
                        outlook.terms().sells()
                                ? "where energy is sold, a period has one outflow, not " + count
                                : "a baseline needs 1 or " + steps + " outflows, not " + count);
            }
        }
        return schedule;
    }

    private Scheduler scheduler() {
        Scheduler opened = scheduler;
        if (opened == null) {
            opened = spec.open(battery, random);
            scheduler = opened;
            // A solve that was queued when the run ended must not leave a program running.
            if (closed) {
                opened.close();
            }
        }
        return opened;
    }

    void close() {
        closed = true;
        Scheduler opened = scheduler;
        if (opened != null) {
            opened.close();
        }
    }
}
