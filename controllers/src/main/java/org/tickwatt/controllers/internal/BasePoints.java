package org.tickwatt.controllers.internal;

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
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.internal.strategies.Restoring;
import org.tickwatt.market.Award;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.internal.Awards;
import org.tickwatt.market.internal.Bulletin;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.SetPoint;

/** Sends a controller's base points: as planned once the award is known, or mended if it is smaller or has no plan. */
final class BasePoints {
    /** What a round's solve went by, from which a smaller award is planned for. */
    record Work(Planner planner, Bulletin bulletin, Outlook outlook) {}

    private final Operator.Duty duty;
    private final TimeGrid grid;
    private final Rounds rounds;
    private final String name;
    private final Ratings ratings;
    private final Estimator estimator;
    private final Commitments commitments;
    private final Link<SetPoint> link;

    /** By round. */
    private final NavigableMap<Integer, Work> work = new TreeMap<>();

    private Baseline lastPlanned = Baseline.IDLE;

    BasePoints(
            String name,
            Operator.Duty duty,
            Ratings ratings,
            Estimator estimator,
            Commitments commitments,
            Link<SetPoint> link) {
        this.name = name;
        this.duty = duty;
        this.ratings = ratings;
        this.estimator = estimator;
        this.commitments = commitments;
        this.link = link;
        grid = duty.iso().grid();
        rounds = duty.rounds();
    }

    void solveBegan(int round, Work basis) {
        work.put(round, basis);
    }

    void solveEnded(int round, Outlook outlook, Schedule schedule, long nowMicros) {
        lastPlanned = schedule.baselines().get(0);
        commitments.plan(
                round,
                grid.period(outlook.startMicros()),
                schedule.baselines().subList(0, outlook.duePeriods()),
                nowMicros);
    }

    void forgetBefore(long micros) {
        work.headMap(rounds.at(micros)).clear();
    }

    /** Sends the round's baselines for the blocks that earlier rounds offered for. The others wait for their awards. */
    void commitUnderEarlierOffers(Context context, int round) {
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

    void onAwards(Context context, Awards awards) {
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
            Condition state = estimator.estimate(
                    duty.spec(basis.bulletin().round()), basis.bulletin(), context.nowMicros(), fromMicros);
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
        ControllerSpec spec = duty.spec(round);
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
                c.send(link, new SetPoint(firstPeriod, baselines));
            });
        }
    }

    void rebalance(Context context, long untilMicros, Rebalancing rule) {
        int period = grid.period(context.nowMicros());
        commitments.sent(period).ifPresent(sent -> {
            Baseline moved = rule.adjust(sent.planned(), estimator.measured(), ratings);
            if (!moved.equals(sent.actual())) {
                commitments.send(period, new Commitments.Sent(sent.planned(), moved));
                context.send(link, new SetPoint(period, List.of(moved)));
            }
        });
        long next = context.nowMicros() + rule.intervalMicros();
        if (next < untilMicros) {
            context.wakeAt(next, Phase.DECIDE, c -> rebalance(c, untilMicros, rule));
        }
    }
}
