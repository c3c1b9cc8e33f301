package org.tickwatt.controllers.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.market.internal.Awards;
import org.tickwatt.market.internal.Bulletin;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.Span;
import org.tickwatt.market.internal.Tender;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.plant.internal.SetPoint;

/** The controller's participant: solves ahead of each round on what has arrived, and offers. */
public final class Operator implements Participant {
    public record Links(
            Link<Bulletin> prices,
            Link<Condition> telemetry,
            Link<Awards> award,
            Link<Registry> registry,
            Link<Tender> offer,
            Link<SetPoint> setPoint) {}

    public record Duty(Iso iso, Rounds rounds, Timeline<Boolean> online, Timeline<ControllerSpec> specs) {
        ControllerSpec spec(int round) {
            return specs.at(rounds.startMicros(round));
        }
    }

    private final String name;

    private final Duty duty;
    private final TimeGrid grid;
    private final Rounds rounds;
    private final Links links;
    private final Estimator estimator;
    private final Forecaster forecaster;
    private final Commitments commitments;
    private final BasePoints basePoints;
    private final RandomGenerator solveTimes;
    private final Map<ControllerSpec, Planner> planners = Collections.synchronizedMap(new IdentityHashMap<>());

    /** By round. */
    private final NavigableMap<Integer, Bulletin> bulletins = new TreeMap<>();

    private boolean retired;

    public Operator(String name, long seed, PlantSpec plant, Duty duty, Links links) {
        this.name = name;

        this.duty = duty;
        this.links = links;
        grid = duty.iso().grid();
        rounds = duty.rounds();
        estimator = new Estimator(duty.iso(), plant.battery().levels(), plant.initial());
        forecaster = new Forecaster(
                duty.iso(), rounds, RandomStream.of(seed, "samples", name), RandomStream.of(seed, "prior", name));
        commitments = new Commitments(duty.iso(), estimator);
        basePoints = new BasePoints(name, duty, plant.battery().ratings(), estimator, commitments, links.setPoint());
        solveTimes = RandomStream.of(seed, "solve-time", name);
    }

    @Override
    public void onStart(Context context) {
        context.listen(links.prices(), (c, bulletin) -> bulletins.put(bulletin.round(), bulletin));
        context.listen(links.telemetry(), (c, state) -> estimator.hear(state, c.sentMicros()));
        // Reacting to the plant would tie this actor to every step; its hourly wake-up is soon enough.
        context.listen(links.registry(), (c, end) -> retired = true);
        context.react(links.award(), basePoints::onAwards);
        context.wakeAt(0, Phase.SETTLE);
        scheduleSolve(context, 0);
    }

    /** At the start of each hour. */
    @Override
    public void onWake(Context context) {
        long now = context.nowMicros();
        if (retired || now == duty.iso().endMicros()) {
            context.stop();
            return;
        }
        bulletins.headMap(rounds.at(now)).clear();
        basePoints.forgetBefore(now);
        commitments.forgetBefore(now);
        ControllerSpec spec = duty.specs().at(now);
        spec.rebalancing().ifPresent(rule -> {
            // In step with the telemetry, which is timed back from the next solve.
            long first = Math.floorMod(-spec.terms().leadMicros(), rule.intervalMicros());
            context.wakeAt(now + first, Phase.DECIDE, c -> basePoints.rebalance(c, now + Time.HOUR, rule));
        });
        context.wakeAfter(Time.HOUR, Phase.SETTLE);
    }

    private void scheduleSolve(Context context, int round) {
        if (round >= rounds.count()) {
            return;
        }
        long due = rounds.solveMicros(round);
        context.wakeAt(Math.max(context.nowMicros(), due), Phase.DECIDE, c -> {
            Bulletin bulletin = bulletins.remove(round);
            if (bulletin != null && due >= 0 && duty.online().at(due)) {
                solve(c, bulletin);
            } else {
                basePoints.commitUnderEarlierOffers(c, round);
            }
            scheduleSolve(c, round + 1);
        });
    }

    private void solve(Context context, Bulletin bulletin) {
        int round = bulletin.round();
        long roundMicros = rounds.startMicros(round);
        long startMicros = context.nowMicros();
        ControllerSpec spec = duty.spec(round);
        Planner planner = planners.computeIfAbsent(
                spec, key -> new Planner(name, spec, context.random("controller from " + round)));
        Outlook outlook = forecaster.outlook(
                spec,
                bulletin,
                estimator.estimate(
                        spec, bulletin, startMicros, bulletin.window().startMicros()),
                commitments::held);
        basePoints.solveBegan(round, new BasePoints.Work(planner, bulletin, outlook));
        context.record(
                new SolveRecord.Started(name, roundMicros, startMicros, startMicros - estimator.measuredMicros()));

        Supplier<Schedule> task = () -> planner.plan(outlook);
        BiConsumer<Context, Schedule> done = (c, schedule) -> {
            c.record(ended(round, outlook, schedule, c.nowMicros() - startMicros));
            adopt(c, bulletin, outlook, schedule);
        };
        if (spec.solveTime() instanceof SolveTime.Measured measured) {
            context.solveMeasured(task, measured.factor(), done);
        } else if (spec.solveTime() instanceof SolveTime.Recorded recorded) {
            context.solve(task, recorded.micros(name, roundMicros), done);
        } else if (spec.solveTime() instanceof SolveTime.Drawn drawn) {
            context.solve(task, drawn.micros(round, solveTimes), done);
        }
    }

    private SolveRecord ended(int round, Outlook outlook, Schedule schedule, long solveMicros) {
        List<SolveRecord.Trouble> troubled = new ArrayList<>();
        int firstBlock = grid.blocks().at(outlook.startMicros());
        double offeredMw = 0;
        for (int i = outlook.dueBlocks() - 1; i >= 0; i--) {
            Schedule.BlockPlan plan = schedule.blocks().get(i);
            boolean offered = outlook.blocks().get(i).standing() == Outlook.Standing.OFFERED;
            offeredMw = offered ? plan.reserve().bandMw() : offeredMw;
            long from = Math.max(outlook.startMicros(), grid.blocks().startMicros(firstBlock + i));
            long until = Math.min(
                    grid.blocks().endMicros(firstBlock + i), offered ? Long.MAX_VALUE : rounds.startMicros(round + 1));
            if (plan.status() != Plan.Status.OK && from < until) {
                troubled.add(new SolveRecord.Trouble(new Span(from, until), plan.status()));
            }
        }
        return new SolveRecord.Ended(name, rounds.startMicros(round), solveMicros, offeredMw, troubled);
    }

    private void adopt(Context context, Bulletin bulletin, Outlook outlook, Schedule schedule) {
        int round = bulletin.round();
        basePoints.solveEnded(round, outlook, schedule, context.nowMicros());
        int firstBlock = grid.blocks().at(outlook.startMicros());
        List<Tender.BlockOffer> offers = new ArrayList<>();
        for (int i = 0; i < outlook.dueBlocks(); i++) {
            if (outlook.blocks().get(i).standing() == Outlook.Standing.OFFERED) {
                commitments.offer(firstBlock + i, schedule.blocks().get(i).reserve(), context.nowMicros());
                offers.add(Bidding.offer(
                        firstBlock + i,
                        schedule.blocks().get(i),
                        outlook.blocks().get(i).prices(),
                        bulletin.historicScore(),
                        duty.spec(round)));
            }
        }
        if (!offers.isEmpty()) {
            context.send(links.offer(), new Tender(List.copyOf(offers)));
        }
        basePoints.commitUnderEarlierOffers(context, round);
    }

    @Override
    public void close() {
        planners.forEach((spec, planner) -> planner.close());
    }
}
