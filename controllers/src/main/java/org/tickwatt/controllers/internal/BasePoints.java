package org.tickwatt.controllers.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.internal.limits.Restoring;
import org.tickwatt.market.Award;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.SetPoint;
import org.tickwatt.plant.Site;

/** Sends a controller's base points: as planned once the awards are known, or mended if they are smaller or have no plan. */
final class BasePoints {
    /** What a round's solve went by, from which a smaller award is planned for. */
    record Work(Planner planner, Bulletin bulletin, Horizon horizon) {}

    private final Operator.Duty duty;
    private final Iso iso;
    private final TimeGrid grid;
    private final Rounds rounds;
    private final String name;
    private final Estimator estimator;
    private final Commitments commitments;
    private final Link<SetPoint> link;
    /** By round. */
    private final NavigableMap<Integer, Work> work = new TreeMap<>();

    private Baseline lastPlanned = Baseline.IDLE;

    BasePoints(Site site, Operator.Duty duty, Estimator estimator, Commitments commitments) {
        this.duty = duty;
        this.estimator = estimator;
        this.commitments = commitments;
        name = site.member().name();
        link = site.setPoint();
        iso = duty.iso();
        grid = iso.grid();
        rounds = duty.rounds();
    }

    void solveBegan(int round, Work basis) {
        work.put(round, basis);
    }

    void solveEnded(int round, Horizon horizon, Commitment plan, long nowMicros) {
        lastPlanned = plan.baselines().get(0);
        commitments.plan(
                round,
                grid.period(horizon.startMicros()),
                plan.baselines().subList(0, horizon.duePeriods()),
                nowMicros);
    }

    boolean needs(Planner planner) {
        return work.values().stream().anyMatch(basis -> basis.planner().equals(planner));
    }

    void forgetBefore(long micros) {
        work.headMap(rounds.at(micros)).clear();
    }

    /** Sends the round's baselines for the periods that earlier rounds offered for. The others wait for their awards. */
    void commitUnderEarlierOffers(Context context, int round) {
        int first = grid.period(rounds.startMicros(round));
        int end = first;
        while (end < endPeriod(round) && offeredBy(round, end).isEmpty()) {
            end++;
        }
        commit(context, first, commitments.planned(first, end));
    }

    private int endPeriod(int round) {
        return grid.period(Math.min(iso.endMicros(), rounds.startMicros(round + 1)));
    }

    /** Of the blocks in which one of a round's periods begins, those that it offers for itself. */
    private List<Block> offeredBy(int round, int period) {
        List<Block> blocks = new ArrayList<>();
        for (Block block : iso.blocksAt(period * grid.periodMicros())) {
            if (rounds.offering(block) == round) {
                blocks.add(block);
            }
        }
        return blocks;
    }

    /** Commits each run of periods for which the last of its round's awards has now come. */
    void onAwards(Context context, Awards awards) {
        awards.blocks().forEach(commitments::award);
        awards.trades().forEach(commitments::trade);
        int committed = 0;
        for (Awards.Won award : awards.blocks()) {
            int round = rounds.offering(award.block());
            int last =
                    Math.min(endPeriod(round), grid.periodsBegun(award.block().endMicros()));
            int first = Math.max(committed, grid.periodsBegun(award.block().startMicros()));
            while (first < last) {
                List<Block> blocks = offeredBy(round, first);
                List<Awards.Won> won = new ArrayList<>();
                int end = last;
                for (Block block : blocks) {
                    end = Math.min(end, grid.periodsBegun(block.endMicros()));
                    commitments.awarded(block).ifPresent(won::add);
                }
                if (won.size() == blocks.size()) {
                    commitAfter(context, won, round, first, end);
                }
                first = end;
                committed = end;
            }
        }
    }

    private void commitAfter(Context context, List<Awards.Won> won, int round, int first, int end) {
        Work basis = work.get(round);
        boolean offered = true;
        boolean wonAll = true;
        boolean repeated = false;
        boolean cleared = false;
        for (Awards.Won award : won) {
            Optional<Double> offeredMw = commitments.offeredMw(award.block());
            offered &= offeredMw.isPresent();
            wonAll &= award.mw() >= offeredMw.orElse(0.0) * (1 - 1e-9);
            repeated |= award.basis() == Award.Basis.LAST_OFFER;
            cleared |= repeated || award.basis() == Award.Basis.OFFER || award.mw() > 0;
        }
        if (!cleared && !(iso.market().sells() && offered)) {
            commit(context, first, Collections.nCopies(end - first, Baseline.IDLE));
        } else if (context.nowMicros() >= end * grid.periodMicros()) {
            return;
        } else if (repeated || basis == null || !offered) {
            commit(context, first, Collections.nCopies(end - first, withoutPlan(round, first, end)));
        } else if (wonAll) {
            commit(context, first, commitments.planned(first, end));
        } else {
            Horizon rest = rest(context, basis, first * grid.periodMicros());
            context.solve(() -> basis.planner().replan(rest), 0, (c, planned) -> {
                Commitment smaller = planned.plan();
                planned.excess().ifPresent(what -> c.record(new SolveRecord.Cut(name, rest.startMicros(), what)));
                if (smaller.bids().get(0).status() == Plan.Status.FALLBACK) {
                    c.record(new SolveRecord.ReplanFailed(name, rest.startMicros()));
                }
                commitments.plan(round, first, smaller.baselines().subList(0, rest.duePeriods()), c.nowMicros());
                commit(c, first, commitments.planned(first, end));
            });
        }
    }

    /** A round's horizon from a time on, with all that it offered fixed. */
    private Horizon rest(Context context, Work basis, long fromMicros) {
        Horizon horizon = basis.horizon();
        if (fromMicros > horizon.startMicros()) {
            Condition state = estimator.estimate(
                    duty.spec(basis.bulletin().round()), basis.bulletin(), context.nowMicros(), fromMicros);
            horizon = Forecaster.rest(horizon, grid.slots(fromMicros - horizon.startMicros()), state);
        }
        return fixedUntil(horizon, horizon.dueSlots());
    }

    private Horizon fixedUntil(Horizon horizon, int slot) {
        return horizon.withLots(lot -> lot.fromSlot() < slot ? lot.fixedAt(commitments.heldMw(lot.block())) : lot);
    }

    /** The solver is late, still at work or had no prices, so the simple rule has to do. */
    private Baseline withoutPlan(int round, int first, int end) {
        ControllerSpec spec = duty.spec(round);
        if (!spec.source().guarded()) {
            return lastPlanned;
        }
        Restoring restoring = new Restoring(spec.brief().asset(), iso.market());
        long fromMicros = first * grid.periodMicros();
        Work basis = work.get(round);
        if (basis != null && basis.horizon().startMicros() == fromMicros) {
            return restoring
                    .commitment(fixedUntil(basis.horizon(), 1), Plan.Status.OK)
                    .baselines()
                    .get(0);
        }
        Condition state = spec.predictsState()
                ? estimator.predictWithoutSignal(restoring.battery(), fromMicros)
                : estimator.measured();
        double hours = (double) ((end - first) * grid.periodMicros()) / Time.HOUR;
        Position held = iso.position(fromMicros, commitments::heldMw);
        return Baseline.net(restoring.limits().nearestNetMw(restoring.missingMwh(state) / hours, held));
    }

    private void commit(Context context, int firstPeriod, List<Baseline> baselines) {
        if (!baselines.isEmpty()) {
            context.wakeAt(context.nowMicros(), Phase.COMMIT, c -> {
                for (int i = 0; i < baselines.size(); i++) {
                    commitments.send(firstPeriod + i, new Commitments.Sent(baselines.get(i), baselines.get(i)));
                }
                send(c, new SetPoint(firstPeriod, baselines));
            });
        }
    }

    private void send(Context context, SetPoint setPoint) {
        long fromMicros = setPoint.firstPeriod() * grid.periodMicros();
        long untilMicros = fromMicros + setPoint.baselines().size() * grid.periodMicros();
        context.record(new SolveRecord.SetPointSent(name, fromMicros, untilMicros, context.nowMicros()));
        context.send(link, setPoint);
    }

    void rebalance(Context context, long untilMicros, Rebalancing rule) {
        long now = context.nowMicros();
        int period = grid.period(now);
        commitments.sent(period).ifPresent(sent -> {
            Position held = iso.position(now, commitments::heldMw);
            Baseline moved = rule.adjust(
                    sent.planned(),
                    estimator.measured(),
                    held,
                    duty.specs().at(now).brief());
            if (!moved.equals(sent.actual())) {
                commitments.send(period, new Commitments.Sent(sent.planned(), moved));
                send(context, new SetPoint(period, List.of(moved)));
            }
        });
        if (now + rule.intervalMicros() < untilMicros) {
            context.wakeAt(now + rule.intervalMicros(), Phase.DECIDE, c -> rebalance(c, untilMicros, rule));
        }
    }
}
