package org.tickwatt.controllers.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.internal.mpc.CycleAccount;
import org.tickwatt.controllers.internal.mpc.Effort;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.OneReserve;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.Span;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Offers;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Trade;
import org.tickwatt.plant.Site;
import org.tickwatt.plant.internal.PlantSpec;

/** The controller's participant: solves ahead of each round on what has arrived, and offers. */
public final class Operator implements Participant {

    public record Duty(Iso iso, Rounds rounds, Timeline<Boolean> online, ControllerSpecs specs) {
        ControllerSpec spec(int round) {
            return specs.at(rounds.startMicros(round));
        }
    }

    private final String name;

    private final Duty duty;
    private final Rounds rounds;
    private final Site site;
    private final Link<Registry> retirement;
    private final CycleAccount cycles;
    private final Estimator estimator;
    private final Forecaster forecaster;
    private final Commitments commitments;
    private final BasePoints basePoints;
    private final Solves solves;
    private final Map<ControllerSpec, Planner> planners = Collections.synchronizedMap(new IdentityHashMap<>());

    /** By round. */
    private final NavigableMap<Integer, Bulletin> bulletins = new TreeMap<>();

    private boolean retired;

    public Operator(
            long seed,
            PlantSpec plant,
            Duty duty,
            Site site,
            Link<Registry> retirement,
            Map<Computer.Spec, Computer.Port> computers) {
        this.duty = duty;
        this.site = site;
        this.retirement = retirement;
        name = site.member().name();
        cycles = duty.spec(0).brief().newCycleAccount();
        rounds = duty.rounds();
        forecaster = new Forecaster(duty.iso(), rounds, seed, name);
        estimator = new Estimator(duty.iso(), plant.battery(), plant.initial(), forecaster);
        commitments = new Commitments(duty.iso(), estimator);
        basePoints = new BasePoints(site, duty, estimator, commitments);
        solves = new Solves(name, rounds, RandomStream.of(seed, "solve-time", name), computers);
    }

    @Override
    public void onStart(Context context) {
        context.listen(site.member().prices(), (c, bulletin) -> bulletins.put(bulletin.round(), bulletin));
        context.listen(site.telemetry(), (c, state) -> estimator.hear(state, c.sentMicros()));
        // Reacting to the plant would tie this actor to every step; its hourly wake-up is soon enough.
        context.listen(retirement, (c, end) -> retired = true);
        context.react(site.member().award(), basePoints::onAwards);
        duty.specs().onStart(context);
        solves.onStart(context);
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
            if (bulletin != null
                    && due >= 0
                    && duty.online().at(due)
                    && !duty.specs().isVacant()) {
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
                spec, key -> new Planner(name, spec, context.random("controller from " + round), cycles));
        Horizon horizon = forecaster.horizon(
                spec,
                bulletin,
                estimator.estimate(
                        spec, bulletin, startMicros, bulletin.window().startMicros()),
                commitments::heldMw);
        basePoints.solveBegan(round, new BasePoints.Work(planner, bulletin, horizon));
        context.record(
                new SolveRecord.Started(name, roundMicros, startMicros, startMicros - estimator.measuredMicros()));

        List<ControllerSpec> outdated = outdated();
        Function<Effort, Planner.Planned> task = effort -> {
            outdated.forEach(this::closePlanner);
            return planner.plan(bulletin, horizon, effort);
        };
        solves.start(context, round, spec.solving(), task, (c, solve) -> {
            solve.planned().excess().ifPresent(what -> c.record(new SolveRecord.Cut(name, roundMicros, what)));
            c.record(ended(round, horizon, solve, c.nowMicros()));
            adopt(c, bulletin, horizon, solve.planned().plan());
        });
    }

    /** The controllers that no later solve will need. An earlier solve may still use one, so the next solve closes them. */
    private List<ControllerSpec> outdated() {
        List<ControllerSpec> outdated = new ArrayList<>();
        planners.forEach((spec, planner) -> {
            if (duty.specs().isOutdated(spec) && !basePoints.needs(planner)) {
                outdated.add(spec);
            }
        });
        return outdated;
    }

    private void closePlanner(ControllerSpec spec) {
        Planner planner = planners.remove(spec);
        if (planner != null) {
            planner.close();
        }
    }

    /** The record of a solve. Its offered MW are those of each product's first block that is offered for. */
    private SolveRecord ended(int round, Horizon horizon, Solves.Timed solve, long nowMicros) {
        Commitment plan = solve.planned().plan();
        List<SolveRecord.Trouble> troubled = new ArrayList<>();
        Position first = Position.NONE;
        for (int i = horizon.dueLots() - 1; i >= 0; i--) {
            Horizon.Lot lot = horizon.lots().get(i);
            Commitment.Bid bid = plan.bids().get(i);
            first = lot.isOffered() ? first.with(lot.block().product(), bid.mw()) : first;
            long from = Math.max(horizon.startMicros(), lot.block().startMicros());
            long until =
                    Math.min(lot.block().endMicros(), lot.isOffered() ? Long.MAX_VALUE : rounds.startMicros(round + 1));
            if (bid.status() != Plan.Status.OK && from < until) {
                troubled.add(new SolveRecord.Trouble(new Span(from, until), bid.status()));
            }
        }
        double offeredMw =
                OneReserve.reserve(horizon.market().reserves(), first::mw).bandMw();
        return new SolveRecord.Ended(name, rounds.startMicros(round), solve.micros(), nowMicros, offeredMw, troubled);
    }

    private void adopt(Context context, Bulletin bulletin, Horizon horizon, Commitment plan) {
        int round = bulletin.round();
        basePoints.solveEnded(round, horizon, plan, context.nowMicros());
        List<Offers.Curve> curves = new ArrayList<>();
        ControllerSpec spec = duty.spec(round);
        int dueLots = horizon.dueLots();
        for (int i = 0; i < dueLots; i++) {
            Horizon.Lot lot = horizon.lots().get(i);
            if (lot.isOffered()) {
                Commitment.Bid bid = plan.bids().get(i);
                commitments.offer(lot.block(), bid.mw(), context.nowMicros());
                curves.add(spec.bidding().offer(horizon, lot, bid, bulletin, spec.brief()));
            }
        }
        List<Trade> trades = DayAheadTrades.of(plan, horizon);
        trades.forEach(commitments::trade);
        if (!curves.isEmpty() || !trades.isEmpty()) {
            context.send(site.member().offer(), new Offers(curves, trades));
        }
        basePoints.commitUnderEarlierOffers(context, round);
    }

    @Override
    public void close() {
        planners.forEach((spec, planner) -> planner.close());
    }
}
