package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.Scheduler;
import org.tickwatt.controllers.internal.mpc.CycleLimit;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.internal.BatteryModel;

/** Plans trades and reserves in any market on a storage's own model, with a price on fade. */
public final class CellScheduler implements Scheduler {
    /** How the blocks that are due are offered. */
    @FunctionalInterface
    public interface Bidder {
        /** Empty if the solve failed. */
        Optional<Offers> offer(Task task);

        /** Each reserve of the optimum in one step. */
        static Bidder optimum(Optimiser optimiser) {
            return task -> optimiser
                    .solve(task)
                    .map(best -> new Offers(
                            best.reserves().stream().map(Schedule.BlockPlan::of).toList(), best));
        }

        static Bidder marginalCost(Sqp solver, int steps, double replanHours) {
            return task ->
                    task.outlook().blocks().stream().anyMatch(block -> block.standing() == Outlook.Standing.OFFERED)
                            ? OfferCurves.offer(solver, task, steps, replanHours)
                            : optimum(solver).offer(task);
        }
    }

    /** The offers by block, and the plan for winning them all. */
    public record Offers(List<Schedule.BlockPlan> blocks, Optimum optimum) {}

    private final BatteryModel battery;
    private final Aims aims;
    private final Bidder bidder;
    private final Optional<CycleLimit> cycles;
    private final Function<Outlook, Schedule> fallback;

    public CellScheduler(
            BatteryModel battery,
            Aims aims,
            Bidder bidder,
            Optional<CycleLimit> cycles,
            Function<Outlook, Schedule> fallback) {
        this.battery = battery;
        this.aims = aims;
        this.bidder = bidder;
        this.cycles = cycles;
        this.fallback = fallback;
    }

    @Override
    public Schedule plan(Outlook outlook) {
        double storedMwh = outlook.state().soc() * battery.storage().mwhPerSoc();
        Task task = new Task(
                battery,
                outlook,
                aims,
                cycles.map(limit -> limit.allowances(outlook, storedMwh)).orElse(List.of()));
        Optional<Offers> offers = bidder.offer(task);
        if (offers.isEmpty()) {
            return fallback.apply(outlook);
        }
        Optimum optimum = offers.get().optimum();
        cycles.ifPresent(limit -> {
            for (int t = 0; t < task.slots(); t++) {
                Optimum.Slot slot = optimum.slots().get(t);
                limit.book(outlook, t, slot.chargedMwh(), slot.endMwh());
            }
        });
        Plan.Status status = optimum.settled() ? Plan.Status.OK : Plan.Status.UNPROVEN;
        return new Schedule(
                offers.get().blocks().stream()
                        .limit(outlook.dueBlocks())
                        .map(block ->
                                new Schedule.BlockPlan(block.reserve(), block.upCurve(), block.downCurve(), status))
                        .toList(),
                optimum.netsMw().stream()
                        .limit(outlook.duePeriods())
                        .map(Baseline::net)
                        .toList());
    }

    @Override
    public Optional<Schedule> replan(Outlook outlook) {
        return Optional.of(plan(outlook));
    }
}
