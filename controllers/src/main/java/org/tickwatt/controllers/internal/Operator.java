package org.tickwatt.controllers.internal;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Situation;
import org.tickwatt.controllers.internal.strategies.Guard;
import org.tickwatt.market.Award;
import org.tickwatt.market.HourPrices;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Prices;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.internal.PayRule;
import org.tickwatt.market.internal.Resource;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.BasePoint;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.plant.internal.SetPoint;

/** The controller's participant: solves ahead of each hour on what has arrived, offers, and sets the base point. */
public final class Operator implements Participant {
    public record Links(
            Link<Prices> prices,
            Link<CellState> telemetry,
            Link<Award> award,
            Link<Resource.Retirement> registry,
            Link<Offer> offer,
            Link<SetPoint> setPoint) {}

    public record Duty(int hours, Timeline<Boolean> online, Timeline<ControllerSpec> specs, PayRule pay) {}

    private record Work(Planner planner, Situation situation) {}

    private record Commitment(double bandMw, BasePoint planned, BasePoint sent) {}

    private final String name;
    private final PlantSpec plant;
    private final Duty duty;
    private final Links links;
    private final Estimator estimator;
    private final Forecaster forecaster;
    private final RandomGenerator solveTimes;
    private final IdentityHashMap<ControllerSpec, Planner> planners = new IdentityHashMap<>();

    // By hour.
    private final NavigableMap<Integer, Prices> prices = new TreeMap<>();
    private final NavigableMap<Integer, Work> work = new TreeMap<>();
    private final NavigableMap<Integer, Plan> offered = new TreeMap<>();
    private final NavigableMap<Integer, Commitment> commitments = new TreeMap<>();
    private BasePoint lastPlanned = BasePoint.IDLE;
    private boolean retired;

    public Operator(String name, long seed, PlantSpec plant, Duty duty, Links links) {
        this.name = name;
        this.plant = plant;
        this.duty = duty;
        this.links = links;
        estimator = new Estimator(plant.initial());
        forecaster = new Forecaster(RandomStream.of(seed, "samples", name), RandomStream.of(seed, "prior", name));
        solveTimes = RandomStream.of(seed, "solve-time", name);
    }

    @Override
    public void onStart(Context context) {
        context.listen(links.prices(), (c, message) -> prices.put(message.hour(), message));
        context.listen(links.telemetry(), (c, state) -> estimator.hear(state, c.sentMicros()));
        // Reacting to the plant would tie this actor to every 2 s tick; its hourly wake-up is soon enough.
        context.listen(links.registry(), (c, end) -> retired = true);
        context.react(links.award(), this::onAward);
        context.wakeAt(0, Phase.SETTLE);
        scheduleSolve(context, 0);
    }

    /** At the start of each hour. */
    @Override
    public void onWake(Context context) {
        int hour = (int) (context.nowMicros() / Time.HOUR);
        if (retired || hour == duty.hours()) {
            context.stop();
            return;
        }
        for (NavigableMap<Integer, ?> byHour : List.of(prices, work, offered, commitments)) {
            byHour.headMap(hour).clear();
        }
        ControllerSpec spec = duty.specs().inHour(hour);
        spec.rebalancing().ifPresent(rule -> {
            // In step with the telemetry, which is timed back from the next solve.
            long first = Math.floorMod(-spec.terms().leadMicros(), rule.intervalMicros());
            context.wakeAt(context.nowMicros() + first, Phase.DECIDE, c -> rebalance(c, hour, rule));
        });
        context.wakeAfter(Time.HOUR, Phase.SETTLE);
    }

    private void scheduleSolve(Context context, int hour) {
        if (hour >= duty.hours()) {
            return;
        }
        long due = duty.specs().inHour(hour).terms().solveMicros(hour);
        context.wakeAt(Math.max(context.nowMicros(), due), Phase.DECIDE, c -> {
            Prices message = prices.remove(hour);
            if (message != null && due >= 0 && duty.online().at(due)) {
                solve(c, message);
            }
            scheduleSolve(c, hour + 1);
        });
    }

    private void solve(Context context, Prices message) {
        int hour = message.hour();
        ControllerSpec spec = duty.specs().inHour(hour);
        Planner planner = planners.computeIfAbsent(
                spec, key -> new Planner(spec, plant.battery(), duty.pay(), context.random("controller from " + hour)));
        long startMicros = context.nowMicros();
        CellState state =
                spec.predictsState() ? estimator.predict(planner.battery, message, startMicros) : estimator.measured();
        Situation situation = forecaster.situation(spec, message, state);
        work.put(hour, new Work(planner, situation));
        context.record(new SolveRecord.Started(name, hour, startMicros, startMicros - estimator.measuredMicros()));

        Supplier<Plan> task = () -> planner.plan(situation);
        BiConsumer<Context, Plan> done = (c, plan) -> {
            c.record(new SolveRecord.Ended(name, hour, c.nowMicros() - startMicros, plan.bandMw(), plan.status()));
            offer(c, hour, plan, spec.offerUsdPerMw());
        };
        if (spec.solveTime() instanceof SolveTime.Measured measured) {
            context.solveMeasured(task, measured.factor(), done);
        } else if (spec.solveTime() instanceof SolveTime.Recorded recorded) {
            context.solve(task, recorded.micros(name, hour), done);
        } else if (spec.solveTime() instanceof SolveTime.Drawn drawn) {
            context.solve(task, drawn.micros(hour, solveTimes), done);
        }
    }

    private void offer(Context context, int hour, Plan plan, double usdPerMw) {
        offered.put(hour, plan);
        lastPlanned = plan.basePoint();
        if (!commitments.containsKey(hour) && context.nowMicros() <= hour * Time.HOUR) {
            estimator.expect(hour, plan.bandMw(), plan.basePoint());
        }
        List<Offer.Step> steps =
                plan.curve().isEmpty() ? List.of(new Offer.Step(plan.bandMw(), usdPerMw)) : plan.curve();
        context.send(links.offer(), new Offer(hour, steps));
    }

    private void onAward(Context context, Award award) {
        Work basis = work.get(award.hour());
        Plan plan = offered.get(award.hour());
        if (award.basis() != Award.Basis.OFFER && award.basis() != Award.Basis.LAST_OFFER) {
            commit(context, award, BasePoint.IDLE);
        } else if (context.nowMicros() >= (award.hour() + 1) * Time.HOUR) {
            return;
        } else if (award.basis() == Award.Basis.LAST_OFFER || basis == null || plan == null) {
            commit(context, award, withoutPlan(award, basis));
        } else if (award.bandMw() >= plan.bandMw() * (1 - 1e-9)) {
            commit(context, award, plan.basePoint());
        } else {
            context.solve(() -> basis.planner().replan(basis.situation(), award.bandMw()), 0, (c, smaller) -> {
                if (smaller.status() == Plan.Status.FALLBACK) {
                    c.record(new SolveRecord.ReplanFailed(name, award.hour()));
                }
                commit(c, award, smaller.basePoint());
            });
        }
    }

    /** The solver is late, still at work or had no prices, so the simple rule has to do. */
    private BasePoint withoutPlan(Award award, @Nullable Work basis) {
        ControllerSpec spec = duty.specs().inHour(award.hour());
        if (!spec.source().guarded()) {
            return lastPlanned;
        }
        Situation situation = basis != null ? basis.situation() : withoutPrices(spec, award.hour());
        return Guard.restoring(situation, award.bandMw(), plant.battery().ratings());
    }

    private Situation withoutPrices(ControllerSpec spec, int hour) {
        CellState state =
                spec.predictsState() ? estimator.predictWithoutSignal(plant.battery(), hour) : estimator.measured();
        Situation.Hour blank = new Situation.Hour(new SignalHour(step -> 0), new HourPrices(0, 0));
        return new Situation(hour, state, List.of(blank), List.of());
    }

    private void commit(Context context, Award award, BasePoint basePoint) {
        context.wakeAt(
                context.nowMicros(),
                Phase.COMMIT,
                c -> set(c, award.hour(), new Commitment(award.bandMw(), basePoint, basePoint)));
    }

    private void rebalance(Context context, int hour, Rebalancing rule) {
        Commitment now = commitments.get(hour);
        if (now != null) {
            BasePoint moved = rule.adjust(
                    now.planned(), estimator.measured(), plant.battery().ratings());
            if (!moved.equals(now.sent())) {
                set(context, hour, new Commitment(now.bandMw(), now.planned(), moved));
            }
        }
        long next = context.nowMicros() + rule.intervalMicros();
        if (next < (hour + 1) * Time.HOUR) {
            context.wakeAt(next, Phase.DECIDE, c -> rebalance(c, hour, rule));
        }
    }

    private void set(Context context, int hour, Commitment commitment) {
        commitments.put(hour, commitment);
        estimator.expect(hour, commitment.bandMw(), commitment.sent());
        context.send(links.setPoint(), new SetPoint(hour, commitment.sent()));
    }
}
