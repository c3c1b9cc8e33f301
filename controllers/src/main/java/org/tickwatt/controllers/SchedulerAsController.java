package org.tickwatt.controllers;

import java.util.List;
import java.util.Optional;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.plant.BasePoint;
import org.tickwatt.plant.Baseline;

/** Lets a program that knows only {@link Controller} call a scheduler. */
record SchedulerAsController(Scheduler scheduler) implements Controller {
    @Override
    public void hear(Bulletin bulletin) {
        scheduler.hear(bulletin);
    }

    @Override
    public Plan plan(Situation situation) {
        Schedule schedule = scheduler.plan(Outlook.of(situation));
        Schedule.BlockPlan first = schedule.blocks().get(0);
        return new Plan(first.reserve().bandMw(), basePoint(schedule), first.upCurve(), first.status());
    }

    @Override
    public Optional<Plan> replan(Situation situation, double awardMw) {
        return scheduler
                .replan(Outlook.of(situation).fixing(0, Reserve.band(awardMw)))
                .map(schedule -> new Plan(
                        awardMw,
                        basePoint(schedule),
                        List.of(),
                        schedule.blocks().get(0).status()));
    }

    private static BasePoint basePoint(Schedule schedule) {
        Baseline first = schedule.baselines().get(0);
        return new BasePoint(first.purchaseMw(), first.outflowsMw());
    }
}
