package org.tickwatt.controllers.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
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
import org.tickwatt.controllers.internal.strategies.Restoring;
import org.tickwatt.market.Award;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.internal.Awards;
import org.tickwatt.market.internal.Bulletin;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.Span;
import org.tickwatt.market.internal.Tender;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.plant.internal.SetPoint;

/** The controller's participant: solves ahead of each round on what has arrived, offers, and sets the base points. */
public final class Operator implements Participant {
    public record Links(
            Link<Bulletin> prices,
            Link<Condition> telemetry,
            Link<Awards> award,
            Link<Registry> registry,
            Link<Tender> offer,
            Link<SetPoint> setPoint) {}

    public record Duty(Iso iso, Rounds rounds, Timeline<Boolean> online, Timeline<ControllerSpec> specs) {}

    private record Work(Planner planner, Bulletin bulletin, Outlook outlook) {}

    private final String name;
    private final PlantSpec plant;
    private final Duty duty;
    private final TimeGrid grid;
    private final Rounds rounds;
    private final Links links;
    private final Estimator estimator;
    private final Forecaster forecaster;
    private final Commitments commitments;
    private final RandomGenerator solveTimes;
    private final Map<ControllerSpec, Planner> planners = Collections.synchronizedMap(new IdentityHashMap<>());

    // By round.
    private final NavigableMap<Integer, Bulletin> bulletins = new TreeMap<>();
    private final NavigableMap<Integer, Work> work = new TreeMap<>();

    private Baseline lastPlanned = Baseline.IDLE;
    private boolean retired;

    public Operator(String name, long seed, PlantSpec plant, Duty duty, Links links) {
        this.name = name;
        this.plant = plant;
        this.duty = duty;
        this.links = links;
        grid = duty.iso().grid();
        rounds = duty.rounds();
        estimator = new Estimator(grid, plant.battery().levels(), plant.initial());
        forecaster = new Forecaster(
                duty.iso(), rounds, RandomStream.of(seed, "samples", name), RandomStream.of(seed, "prior", name));
        commitments = new Commitments(duty.iso(), estimator);
        solveTimes = RandomStream.of(seed, "solve-time", name);
    }

    @Override
    public void onStart(Context context) {
        context.listen(links.prices(), (c, bulletin) -> bulletins.put(bulletin.round(), bulletin));
        context.listen(links.telemetry(), (c, state) -> estimator.hear(state, c.sentMicros()));
        // Reacting to the plant would tie this actor to every step; its hourly wake-up is soon enough.
        context.listen(links.registry(), (c, end) -> retired = true);
        context.react(links.award(), this::onAwards);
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
        work.headMap(rounds.at(now)).clear();
        commitments.forgetBefore(now);
        ControllerSpec spec = duty.specs().at(now);
        spec.rebalancing().ifPresent(rule -> {
            // In step with the telemetry, which is timed back from the next solve.
            long first = Math.floorMod(-spec.terms().leadMicros(), rule.intervalMicros());
            context.wakeAt(now + first, Phase.DECIDE, c -> rebalance(c, now + Time.HOUR, rule));
        });
        context.wakeAfter(Time.HOUR, Phase.SETTLE);
    }

    private ControllerSpec spec(int round) {
        return duty.specs().at(rounds.startMicros(round));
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
                commitUnderEarlierOffers(c, round);
            }
            scheduleSolve(c, round + 1);
        });
    }

    private void solve(Context context, Bulletin bulletin) {
        int round = bulletin.round();
        long roundMicros = rounds.startMicros(round);
        long startMicros = context.nowMicros();
        ControllerSpec spec = spec(round);
        Planner planner = planners.computeIfAbsent(
                spec, key -> new Planner(name, spec, context.random("controller from " + round)));
        Outlook outlook = forecaster.outlook(
                spec, bulletin, estimate(spec, bulletin, startMicros, roundMicros), commitments::held);
        work.put(round, new Work(planner, bulletin, outlook));
        context.record(
                new SolveRecord.Started(name, roundMicros, startMicros, startMicros - estimator.measuredMicros()));

        Supplier<Schedule> task = () -> planner.plan(outlook);
        BiConsumer<Context, Schedule> done = (c, schedule) -> {
            c.record(ended(round, outlook, schedule, c.nowMicros() - startMicros));
            adopt(c, round, outlook, schedule);
        };
        if (spec.solveTime() instanceof SolveTime.Measured measured) {
            context.solveMeasured(task, measured.factor(), done);
        } else if (spec.solveTime() instanceof SolveTime.Recorded recorded) {
            context.solve(task, recorded.micros(name, roundMicros), done);
        } else if (spec.solveTime() instanceof SolveTime.Drawn drawn) {
            context.solve(task, drawn.micros(round, solveTimes), done);
        }
    }

    private Condition estimate(ControllerSpec spec, Bulletin bulletin, long nowMicros, long untilMicros) {
        return spec.predictsState()
                ? estimator.predict(spec.brief().battery(), bulletin, nowMicros, untilMicros)
                : estimator.measured();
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
        return new SolveRecord.Ended(name, outlook.startMicros(), solveMicros, offeredMw, troubled);
    }

    private void adopt(Context context, int round, Outlook outlook, Schedule schedule) {
        lastPlanned = schedule.baselines().get(0);
        commitments.plan(
                round,
                grid.period(outlook.startMicros()),
                schedule.baselines().subList(0, outlook.duePeriods()),
                context.nowMicros());
        int firstBlock = grid.blocks().at(outlook.startMicros());
        List<Tender.BlockOffer> offers = new ArrayList<>();
        for (int i = 0; i < outlook.dueBlocks(); i++) {
            if (outlook.blocks().get(i).standing() == Outlook.Standing.OFFERED) {
                commitments.offer(firstBlock + i, schedule.blocks().get(i).reserve(), context.nowMicros());
                offers.add(Bidding.offer(
                        firstBlock + i,
                        schedule.blocks().get(i),
                        outlook.blocks().get(i).prices(),
                        spec(round)));
            }
        }
        if (!offers.isEmpty()) {
            context.send(links.offer(), new Tender(List.copyOf(offers)));
        }
        commitUnderEarlierOffers(context, round);
    }

    /** Sends the round's baselines for the blocks that earlier rounds offered for. The others wait for their awards. */
    private void commitUnderEarlierOffers(Context context, int round) {
        int first = grid.period(rounds.startMicros(round));
        int end = first;
        while (end < endPeriod(round) && rounds.offering(grid.blocks().at(end * grid.periodMicros())) < round) {
            end++;
        }
        commit(context, first, commitments.planned(first, end));
    }

    private int endPeriod(int round) {
        return grid.period(Math.min(duty.iso().endMicros(), rounds.startMicros(round + 1)));
    }

    private void onAwards(Context context, Awards awards) {
        awards.blocks().forEach(award -> commitments.award(award.block(), award.reserve()));
        for (Awards.BlockAward award : awards.blocks()) {
            int round = rounds.offering(award.block());
            int first = grid.periodsBegun(grid.blocks().startMicros(award.block()));
            int end = Math.min(endPeriod(round), grid.periodsBegun(grid.blocks().endMicros(award.block())));
            if (first < end) {
                commitAfter(context, award, round, first, end);
            }
        }
    }

    /** For the periods that begin in an award's block, and that the round which offered for it sets. */
    private void commitAfter(Context context, Awards.BlockAward award, int round, int first, int end) {
        Work basis = work.get(round);
        Optional<Reserve> offered = commitments.offered(award.block());
        boolean cleared = award.basis() == Award.Basis.OFFER
                || award.basis() == Award.Basis.LAST_OFFER
                || award.reserve().bandMw() > 0;
        boolean trades = duty.iso().rules().energy().sells() && offered.isPresent();
        if (!cleared && !trades) {
            commit(context, first, Collections.nCopies(end - first, Baseline.IDLE));
        } else if (context.nowMicros() >= end * grid.periodMicros()) {
            return;
        } else if (award.basis() == Award.Basis.LAST_OFFER || basis == null || offered.isEmpty()) {
            commit(context, first, Collections.nCopies(end - first, withoutPlan(award, round, first, end)));
        } else if (covers(award.reserve(), offered.get())) {
            commit(context, first, commitments.planned(first, end));
        } else {
            Outlook rest = rest(context, basis, first * grid.periodMicros());
            context.solve(() -> basis.planner().replan(rest), 0, (c, smaller) -> {
                if (smaller.blocks().get(0).status() == Plan.Status.FALLBACK) {
                    c.record(new SolveRecord.ReplanFailed(name, rest.startMicros()));
                }
                commitments.plan(round, first, smaller.baselines().subList(0, rest.duePeriods()), c.nowMicros());
                commit(c, first, commitments.planned(first, end));
            });
        }
    }

    private static boolean covers(Reserve award, Reserve offer) {
        return award.upMw() >= offer.upMw() * (1 - 1e-9) && award.downMw() >= offer.downMw() * (1 - 1e-9);
    }

    /** A round's outlook from a time on, with all that it offered fixed. */
    private Outlook rest(Context context, Work basis, long fromMicros) {
        Outlook outlook = basis.outlook();
        if (fromMicros > outlook.startMicros()) {
            Condition state =
                    estimate(spec(basis.bulletin().round()), basis.bulletin(), context.nowMicros(), fromMicros);
            outlook = Outlooks.from(outlook, (int) ((fromMicros - outlook.startMicros()) / grid.slotMicros()), state);
        }
        int firstBlock = grid.blocks().at(fromMicros);
        for (int i = 0; i < outlook.dueBlocks(); i++) {
            outlook = outlook.fixing(i, commitments.held(firstBlock + i));
        }
        return outlook;
    }

    /** The solver is late, still at work or had no prices, so the simple rule has to do. */
    private Baseline withoutPlan(Awards.BlockAward award, int round, int first, int end) {
        ControllerSpec spec = spec(round);
        if (!spec.source().guarded()) {
            return lastPlanned;
        }
        BatteryModel battery = spec.brief().battery();
        long fromMicros = first * grid.periodMicros();
        Work basis = work.get(round);
        if (basis != null && basis.outlook().startMicros() == fromMicros) {
            return Restoring.schedule(basis.outlook().fixing(0, award.reserve()), battery, Plan.Status.OK)
                    .baselines()
                    .get(0);
        }
        Condition state =
                spec.predictsState() ? estimator.predictWithoutSignal(battery, fromMicros) : estimator.measured();
        double hours = (double) ((end - first) * grid.periodMicros()) / Time.HOUR;
        return Restoring.within(
                Restoring.mwh(state, battery) / hours,
                award.reserve(),
                duty.iso().rules().terms(),
                battery.ratings());
    }

    private void commit(Context context, int firstPeriod, List<Baseline> baselines) {
        if (!baselines.isEmpty()) {
            context.wakeAt(context.nowMicros(), Phase.COMMIT, c -> {
                for (int i = 0; i < baselines.size(); i++) {
                    commitments.send(firstPeriod + i, new Commitments.Sent(baselines.get(i), baselines.get(i)));
                }
                c.send(links.setPoint(), new SetPoint(firstPeriod, baselines));
            });
        }
    }

    private void rebalance(Context context, long untilMicros, Rebalancing rule) {
        int period = grid.period(context.nowMicros());
        commitments.sent(period).ifPresent(sent -> {
            Baseline moved = rule.adjust(
                    sent.planned(), estimator.measured(), plant.battery().ratings());
            if (!moved.equals(sent.actual())) {
                commitments.send(period, new Commitments.Sent(sent.planned(), moved));
                context.send(links.setPoint(), new SetPoint(period, List.of(moved)));
            }
        });
        long next = context.nowMicros() + rule.intervalMicros();
        if (next < untilMicros) {
            context.wakeAt(next, Phase.DECIDE, c -> rebalance(c, untilMicros, rule));
        }
    }

    @Override
    public void close() {
        planners.forEach((spec, planner) -> planner.close());
    }
}
