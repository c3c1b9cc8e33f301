package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.Scheduler;
import org.tickwatt.controllers.internal.mpc.CycleLimit;
import org.tickwatt.market.Reserve;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.internal.BatteryModel;

/** Plans trades and reserves in any market, as if the battery were a reservoir behind its converter. */
public final class ReservoirScheduler implements Scheduler {
    private final BatteryModel battery;
    private final Goal goal;
    private final Optional<CycleLimit> cycles;
    private final Function<Outlook, Schedule> fallback;

    public ReservoirScheduler(
            BatteryModel battery, Goal goal, Optional<CycleLimit> cycles, Function<Outlook, Schedule> fallback) {
        this.battery = battery;
        this.goal = goal;
        this.cycles = cycles;
        this.fallback = fallback;
    }

    @Override
    public Schedule plan(Outlook outlook) {
        double storedMwh = outlook.state().soc() * battery.storage().mwhPerSoc();
        Horizon horizon = new Horizon(
                outlook,
                battery,
                goal,
                cycles.map(limit -> limit.allowances(outlook, storedMwh)).orElse(List.of()));
        Optional<HorizonSolver.Optimum> optimum = HorizonSolver.solve(horizon);
        if (optimum.isEmpty()) {
            return fallback.apply(outlook);
        }
        cycles.ifPresent(limit -> book(limit, horizon, optimum.get()));
        return schedule(horizon, optimum.get());
    }

    @Override
    public Optional<Schedule> replan(Outlook outlook) {
        return Optional.of(plan(outlook));
    }

    private static void book(CycleLimit limit, Horizon horizon, HorizonSolver.Optimum optimum) {
        for (int t = 0; t < horizon.slots; t++) {
            Flow flow = optimum.flows().get(t);
            limit.book(
                    horizon.outlook,
                    t,
                    flow.charged.at(flow.setting) * horizon.mwhPerSoc,
                    optimum.endSocs().get(t) * horizon.mwhPerSoc);
        }
    }

    private Schedule schedule(Horizon horizon, HorizonSolver.Optimum optimum) {
        Plan.Status status = optimum.proven() ? Plan.Status.OK : Plan.Status.UNPROVEN;
        List<Schedule.BlockPlan> blocks = new ArrayList<>();
        List<Baseline> baselines = new ArrayList<>();
        for (int t = 0; t < horizon.outlook.dueSlots(); t++) {
            Setting setting = optimum.flows().get(t).setting;
            if (horizon.beginsBlock(t)) {
                Reserve reserve = new Reserve(reserveMw(setting.up()), reserveMw(setting.down()));
                blocks.add(new Schedule.BlockPlan(reserve, List.of(), List.of(), status));
            }
            if (horizon.beginsPeriod(t)) {
                baselines.add(Baseline.net(
                        setting.net() * horizon.mwhPerSoc + battery.converter().auxiliaryMw()));
            }
        }
        return new Schedule(blocks, baselines);
    }

    private double reserveMw(double scaled) {
        return Math.min(battery.ratings().powerMw(), scaled * battery.storage().mwhPerSoc());
    }
}
