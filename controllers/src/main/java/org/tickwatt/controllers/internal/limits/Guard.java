package org.tickwatt.controllers.internal.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tickwatt.cells.internal.Verdict;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Plan;
import org.tickwatt.market.internal.Limits;
import org.tickwatt.market.internal.LinearLimit;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Pack;
import org.tickwatt.plant.internal.Request;

/**
 * The paper's back-off: tries a commitment on the battery's model over the forecast, and lowers each offer until it holds. It
 * goes piece by piece, a piece being the shortest span of whole lots and whole energy periods.
 */
public final class Guard {
    /** It takes at most this many steps, however large the battery. */
    private static final int MAX_BACK_OFFS = 200;

    private static final int BLEND_BISECTIONS = 6;
    private static final double SLACK = 1e-6;

    private final Horizon horizon;
    private final BatteryModel battery;
    private final Limits rules;
    private final Restoring restoring;
    private final double backOffMw;
    private final List<Commitment.Bid> bids;
    /** By lot. */
    private final double[] heldMw;

    private final List<Baseline> baselines;
    /** At the start of the piece: one for the forecast, or one for each sample. */
    private List<Pack> packs;

    private Guard(Commitment plan, Horizon horizon, Restoring restoring, double backOffMw) {
        this.horizon = horizon;
        this.backOffMw = backOffMw;
        this.restoring = restoring;
        battery = restoring.battery();
        rules = restoring.limits().ofMarket();
        bids = new ArrayList<>(plan.bids());
        baselines = new ArrayList<>(plan.baselines());
        heldMw = new double[horizon.dueLots()];
        Arrays.setAll(
                heldMw, lot -> horizon.lots().get(lot).heldMw(bids.get(lot).mw()));
        packs = Collections.nCopies(Math.max(1, horizon.samples().size()), new Pack(battery, Asset.start(horizon)));
    }

    public static Commitment check(Commitment plan, Horizon horizon, Restoring restoring, double backOffMw) {
        Guard guard = new Guard(plan, horizon, restoring, backOffMw);
        for (int from = 0, until = 1; from < horizon.dueSlots(); from = until++) {
            while (until < horizon.dueSlots()
                    && continues(horizon.slots().get(until - 1), horizon.slots().get(until))) {
                until++;
            }
            guard.mend(from, until);
        }
        return new Commitment(guard.bids, guard.baselines, plan.dayAheadMw());
    }

    private static boolean continues(Horizon.Slot slot, Horizon.Slot next) {
        return slot.period() == next.period() || !Collections.disjoint(slot.lots(), next.lots());
    }

    private void mend(int from, int until) {
        Optional<List<Pack>> after = follow(from, until, false);
        if (after.isEmpty()) {
            after = backOff(from, until);
        }
        if (until < horizon.dueSlots()) {
            packs = after.or(() -> follow(from, until, true)).orElseThrow();
        }
    }

    /** Changes a piece that breaks a limit. Returns the packs after it, if a trial has shown that it now holds. */
    private Optional<List<Pack>> backOff(int from, int until) {
        int firstLot = Collections.min(horizon.slots().get(from).lots());
        int endLot = Collections.max(horizon.slots().get(until - 1).lots()) + 1;
        int[] offered =
                IntStream.range(firstLot, endLot).filter(this::isOffered).toArray();
        if (offered.length == 0 && !restoringHelps(from, until)) {
            return Optional.empty();
        }
        // Trades are worth saving; a load or a purchase that only serves the band is not.
        Optional<List<Pack>> after = horizon.market().sells() ? blend(from, until) : Optional.empty();
        double stepMw = Math.max(backOffMw, largestMw(offered) / MAX_BACK_OFFS);
        while (after.isEmpty()) {
            for (int lot : offered) {
                heldMw[lot] = Math.max(0, heldMw[lot] - stepMw);
            }
            restore(from, until);
            if (largestMw(offered) == 0) {
                break;
            }
            after = follow(from, until, false);
        }
        for (int lot = firstLot; lot < endLot; lot++) {
            bids.set(lot, backedOff(bids.get(lot), heldMw[lot]));
        }
        return after;
    }

    /** Awards that are won may ask for more than any plan can give. Then the strategy's stands, if it curtails no more. */
    private boolean restoringHelps(int from, int until) {
        List<Baseline> planned = List.copyOf(baselines(from, until));
        double plannedMwh = curtailedMwh(from, until);
        restore(from, until);
        boolean helps = follow(from, until, false).isPresent() || curtailedMwh(from, until) < plannedMwh;
        Collections.copy(baselines(from, until), planned);
        return helps;
    }

    private double curtailedMwh(int from, int until) {
        return follow(from, until, true).orElseThrow().stream()
                .flatMap(pack -> pack.takeCurtailedMwh().values().stream())
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    private boolean isOffered(int lot) {
        return !horizon.lots().get(lot).isFixed();
    }

    private boolean offersIn(int slot) {
        for (int lot : horizon.slots().get(slot).lots()) {
            if (isOffered(lot)) {
                return true;
            }
        }
        return false;
    }

    private double largestMw(int[] lots) {
        return Arrays.stream(lots).mapToDouble(lot -> heldMw[lot]).max().orElse(0);
    }

    /** The piece's part of the baselines, as a view. */
    private List<Baseline> baselines(int from, int until) {
        return baselines.subList(
                horizon.slots().get(from).period(),
                horizon.slots().get(until - 1).period() + 1);
    }

    private void restore(int from, int until) {
        Collections.copy(
                baselines(from, until),
                restoring.baselines(
                        horizon, from, until, lot -> heldMw[lot], packs.get(0).condition()));
    }

    /** Moves the baselines towards the restoring ones, no further than it must. Empty if even those fail. */
    private Optional<List<Pack>> blend(int from, int until) {
        List<Baseline> planned = List.copyOf(baselines(from, until));
        restore(from, until);
        List<Baseline> safe = List.copyOf(baselines(from, until));
        Optional<List<Pack>> best = follow(from, until, false);
        List<Baseline> kept = safe;
        double share = 0;
        for (int i = 1; i <= BLEND_BISECTIONS && best.isPresent(); i++) {
            double trial = share + 1.0 / (1 << i);
            List<Baseline> blended = IntStream.range(0, safe.size())
                    .mapToObj(k -> Baseline.net(safe.get(k).netMw()
                            + trial * (planned.get(k).netMw() - safe.get(k).netMw())))
                    .toList();
            Collections.copy(baselines(from, until), blended);
            Optional<List<Pack>> after = follow(from, until, false);
            if (after.isPresent()) {
                best = after;
                kept = blended;
                share = trial;
            }
        }
        Collections.copy(baselines(from, until), kept);
        return best;
    }

    /** The packs after the piece. Empty if it breaks a limit, unless they may be {@code curtailed}. */
    private Optional<List<Pack>> follow(int from, int until, boolean curtailed) {
        List<Pack> after = new ArrayList<>();
        for (Pack before : packs) {
            Verdict verdict = curtailed ? Verdict.UNSURE : foresee(before, after.size(), from, until);
            if (verdict == Verdict.BREAKS) {
                return Optional.empty();
            }
            Pack pack = verdict == Verdict.HOLDS ? before : before.copy();
            for (int slot = from; slot < until && verdict == Verdict.UNSURE; slot++) {
                if (!follow(pack, slot, calls(after.size(), slot), curtailed)) {
                    return Optional.empty();
                }
            }
            after.add(pack);
        }
        return Optional.of(after);
    }

    /** A verdict gives no state, so it serves only where none is needed afterwards. */
    private Verdict foresee(Pack pack, int sample, int from, int until) {
        if (until < horizon.dueSlots() || !rules.all().isEmpty()) {
            return Verdict.UNSURE;
        }
        Calls first = calls(sample, from);
        double[] mw = requestedMw(request(from), from, first);
        mw = until == from + 1 ? mw : Arrays.copyOf(mw, (until - from) * first.steps());
        for (int slot = from + 1; slot < until; slot++) {
            System.arraycopy(
                    requestedMw(request(slot), slot, calls(sample, slot)),
                    0,
                    mw,
                    (slot - from) * first.steps(),
                    first.steps());
        }
        return pack.foresee(mw, first.stepSeconds());
    }

    private Request request(int slot) {
        return new Request(
                horizon.position(slot, lot -> heldMw[lot]),
                baselines.get(horizon.slots().get(slot).period()),
                battery.maxOutflowMw(horizon.market()));
    }

    private double[] requestedMw(Request request, int slot, Calls calls) {
        return request.mw(calls, slot % horizon.slotsPerPeriod() * calls.steps());
    }

    private Calls calls(int sample, int slot) {
        Calls forecast = horizon.slots().get(slot).calls();
        if (horizon.samples().isEmpty()) {
            return forecast;
        }
        Calls hour = horizon.samples().get(sample);
        int first = slot * forecast.steps() % hour.steps();
        return hour.slice(first, first + forecast.steps());
    }

    private boolean follow(Pack pack, int slot, Calls calls, boolean curtailed) {
        Request request = request(slot);
        // What is fixed cannot be mended at its start, so only an offer must be backed there.
        if (!curtailed && offersIn(slot) && !backs(pack, request)) {
            return false;
        }
        double seconds = calls.stepSeconds();
        for (double mw : requestedMw(request, slot, calls)) {
            if (curtailed) {
                pack.step(mw, seconds);
            } else if (!pack.tryStep(mw, seconds)) {
                return false;
            }
        }
        return curtailed || backs(pack, request);
    }

    /** Whether the market's rules hold. */
    private boolean backs(Pack pack, Request request) {
        Headroom room = battery.headroom(pack.state());
        for (LinearLimit limit : rules.all()) {
            double slack = SLACK * (limit.countsEnergy() ? battery.ratings().energyMwh() : Math.abs(limit.most()));
            if (limit.takenBy(request.awards())
                    > limit.available(room, request.baseline().netMw()) + slack) {
                return false;
            }
        }
        return true;
    }

    private static Commitment.Bid backedOff(Commitment.Bid bid, double keptMw) {
        return Oversize.cheapest(
                bid, keptMw, bid.status() == Plan.Status.FALLBACK ? bid.status() : Plan.Status.BACKED_OFF);
    }
}
