package org.tickwatt.controllers.internal.strategies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tickwatt.cells.internal.Verdict;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.internal.Outlooks;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Pack;

/**
 * The paper's back-off: tries a schedule on the battery's model over the forecast, and lowers each offer until it holds.
 * It goes piece by piece, a piece being the shortest span of whole blocks and whole energy periods.
 */
public final class Guard {
    /** It takes at most this many steps, however large the battery. */
    private static final int MAX_BACK_OFFS = 200;

    private static final int BLEND_BISECTIONS = 6;
    private static final double SLACK = 1e-6;

    private final Outlook outlook;
    private final BatteryModel battery;
    private final double backOffMw;
    private final List<Schedule.BlockPlan> plans;
    private final List<Reserve> reserves = new ArrayList<>();
    private final List<Baseline> baselines;

    /** At the start of the piece: one for the forecast, or one for each sample. */
    private List<Pack> packs;

    private Guard(Schedule schedule, Outlook outlook, BatteryModel battery, double backOffMw) {
        this.outlook = outlook;
        this.battery = battery;
        this.backOffMw = backOffMw;
        plans = new ArrayList<>(schedule.blocks());
        baselines = new ArrayList<>(schedule.baselines());
        for (int block = 0; block < outlook.dueBlocks(); block++) {
            reserves.add(outlook.blocks().get(block).reserve(plans.get(block).reserve()));
        }
        packs = Collections.nCopies(Math.max(1, outlook.samples().size()), new Pack(battery, Outlooks.start(outlook)));
    }

    public static Schedule check(Schedule schedule, Outlook outlook, BatteryModel battery, double backOffMw) {
        Guard guard = new Guard(schedule, outlook, battery, backOffMw);
        List<Outlook.Slot> slots = outlook.slots();
        for (int from = 0, until = 1; from < outlook.dueSlots(); from = until++) {
            while (until < outlook.dueSlots()
                    && (slots.get(until).block() == slots.get(until - 1).block()
                            || slots.get(until).period() == slots.get(until - 1).period())) {
                until++;
            }
            guard.mend(from, until);
        }
        return new Schedule(guard.plans, guard.baselines);
    }

    private void mend(int from, int until) {
        Optional<List<Pack>> after = follow(from, until, false);
        int firstBlock = outlook.slots().get(from).block();
        int endBlock = outlook.slots().get(until - 1).block() + 1;
        if (after.isEmpty()
                && (IntStream.range(firstBlock, endBlock).anyMatch(this::isOffered) || restoringHelps(from, until))) {
            // Trades are worth saving; a load or a purchase that only serves the band is not.
            after = outlook.terms().sells() ? blend(from, until) : Optional.empty();
            double stepMw = Math.max(backOffMw, largestOfferMw(firstBlock, endBlock) / MAX_BACK_OFFS);
            for (boolean more = true; after.isEmpty() && more; ) {
                lower(firstBlock, endBlock, stepMw);
                restore(from, until);
                more = largestOfferMw(firstBlock, endBlock) > 0;
                after = more ? follow(from, until, false) : after;
            }
            for (int block = firstBlock; block < endBlock; block++) {
                plans.set(block, backedOff(plans.get(block), reserves.get(block)));
            }
        }
        if (until < outlook.dueSlots()) {
            packs = after.or(() -> follow(from, until, true)).orElseThrow();
        }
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

    private boolean isOffered(int block) {
        return outlook.blocks().get(block).standing() != Outlook.Standing.FIXED;
    }

    private double largestOfferMw(int firstBlock, int endBlock) {
        return IntStream.range(firstBlock, endBlock)
                .filter(this::isOffered)
                .mapToDouble(block ->
                        Math.max(reserves.get(block).upMw(), reserves.get(block).downMw()))
                .max()
                .orElse(0);
    }

    private void lower(int firstBlock, int endBlock, double stepMw) {
        for (int block = firstBlock; block < endBlock; block++) {
            Reserve old = reserves.get(block);
            if (isOffered(block)) {
                reserves.set(block, new Reserve(Math.max(0, old.upMw() - stepMw), Math.max(0, old.downMw() - stepMw)));
            }
        }
    }

    /** The piece's part of the baselines, as a view. */
    private List<Baseline> baselines(int from, int until) {
        return baselines.subList(
                outlook.slots().get(from).period(),
                outlook.slots().get(until - 1).period() + 1);
    }

    private void restore(int from, int until) {
        Collections.copy(
                baselines(from, until),
                Restoring.baselines(outlook, from, until, reserves, packs.get(0).condition(), battery));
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
                if (!follow(pack, slot, signal(after.size(), slot), curtailed)) {
                    return Optional.empty();
                }
            }
            after.add(pack);
        }
        return Optional.of(after);
    }

    /** A verdict gives no state, so it serves only where none is needed afterwards. */
    private Verdict foresee(Pack pack, int sample, int from, int until) {
        if (until < outlook.dueSlots() || outlook.terms().reservesPower()) {
            return Verdict.UNSURE;
        }
        double[] mw = powersMw(from, signal(sample, from));
        int steps = mw.length;
        for (int slot = from + 1; slot < until; slot++) {
            mw = slot == from + 1 ? Arrays.copyOf(mw, (until - from) * steps) : mw;
            System.arraycopy(powersMw(slot, signal(sample, slot)), 0, mw, (slot - from) * steps, steps);
        }
        return pack.foresee(mw, outlook.slots().get(from).signal().stepSeconds());
    }

    private double[] powersMw(int index, SignalTrace signal) {
        Outlook.Slot slot = outlook.slots().get(index);
        Reserve reserve = reserves.get(slot.block());
        Baseline baseline = baselines.get(slot.period());
        int firstStep = index % Outlooks.slotsPerPeriod(outlook) * signal.steps();
        boolean varies = baseline.outflowsMw().size() > 1;
        double outflowMw = 0;
        double[] mw = signal.toArray();
        for (int k = 0; k < mw.length; k++) {
            if (k == 0 || varies) {
                outflowMw = battery.outflowMw(
                        baseline.outflowMw(firstStep + k), outlook.terms().sells());
            }
            mw[k] = reserve.chargeMw(mw[k]) + baseline.purchaseMw() - outflowMw;
        }
        return mw;
    }

    private SignalTrace signal(int sample, int slot) {
        SignalTrace forecast = outlook.slots().get(slot).signal();
        if (outlook.samples().isEmpty()) {
            return forecast;
        }
        SignalTrace hour = outlook.samples().get(sample);
        int first = slot * forecast.steps() % hour.steps();
        return hour.slice(first, first + forecast.steps());
    }

    private boolean follow(Pack pack, int index, SignalTrace signal, boolean curtailed) {
        Outlook.Slot slot = outlook.slots().get(index);
        Reserve reserve = reserves.get(slot.block());
        Baseline baseline = baselines.get(slot.period());
        // What is fixed cannot be mended at its start, so only an offer must be backed there.
        if (!curtailed && isOffered(slot.block()) && !backs(pack, reserve, baseline)) {
            return false;
        }
        for (double mw : powersMw(index, signal)) {
            if (curtailed) {
                pack.step(mw, signal.stepSeconds());
            } else if (!pack.tryStep(mw, signal.stepSeconds())) {
                return false;
            }
        }
        return curtailed || backs(pack, reserve, baseline);
    }

    /** Whether the energy to hold and the power to keep free are there. */
    private boolean backs(Pack pack, Reserve reserve, Baseline baseline) {
        MarketTerms terms = outlook.terms();
        Ratings ratings = battery.ratings();
        double slackMwh = SLACK * ratings.energyMwh();
        return !terms.reservesPower()
                || (terms.holdHours() * reserve.upMw() <= battery.dischargeableMwh(pack.state()) + slackMwh
                        && terms.holdHours() * reserve.downMw() <= battery.chargeableMwh(pack.state()) + slackMwh
                        && terms.upwardMw(reserve) - baseline.netMw() <= ratings.maxDischargeMw() * (1 + SLACK)
                        && terms.downwardMw(reserve) + baseline.netMw() <= ratings.maxChargeMw() * (1 + SLACK));
    }

    private static Schedule.BlockPlan backedOff(Schedule.BlockPlan plan, Reserve reserve) {
        return new Schedule.BlockPlan(
                reserve,
                cheapest(plan.upCurve(), plan.reserve().upMw(), reserve.upMw()),
                cheapest(plan.downCurve(), plan.reserve().downMw(), reserve.downMw()),
                plan.status() == Plan.Status.FALLBACK ? plan.status() : Plan.Status.BACKED_OFF);
    }

    private static List<Offer.Step> cheapest(List<Offer.Step> curve, double wholeMw, double keptMw) {
        List<Offer.Step> kept = new ArrayList<>();
        double leftMw = keptMw <= wholeMw ? keptMw : 0;
        for (Offer.Step step : curve.stream()
                .sorted(Comparator.comparingDouble(Offer.Step::usdPerMw))
                .toList()) {
            if (leftMw > 0) {
                kept.add(new Offer.Step(Math.min(leftMw, step.mw()), step.usdPerMw()));
            }
            leftMw -= step.mw();
        }
        return kept;
    }
}
