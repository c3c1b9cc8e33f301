package org.tickwatt.market.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.Shortfall;
import org.tickwatt.market.SignalTrace;

/** Finds by how much a resource could not have backed its award, slot after slot. */
final class BackingCheck {
    /** The {@code paidShare} is what the market's penalty leaves of the pay. */
    record Finding(Shortfall shortfall, double paidShare) {
        static final Finding BACKED = new Finding(Shortfall.NONE, 1);
    }

    /** Of a plan that lands on a limit, rounding may leave this share missing. */
    private static final double ROUNDING = 1e-6;

    private final Backing rules;
    private final MarketTerms terms;
    private final TimeGrid grid;
    private final Relief up = new Relief();
    private final Relief down = new Relief();
    private int block = -1;

    BackingCheck(MarketRules rules, TimeGrid grid) {
        this.rules = rules.backing();
        this.grid = grid;
        terms = rules.terms();
    }

    Finding check(Awards.BlockAward award, Registry.Metered slot, SignalTrace hour, int fromStep, int untilStep) {
        if (slot.room().isEmpty()) {
            return Finding.BACKED;
        }
        Registry.Room room = slot.room().get();
        if (!terms.reservesPower()) {
            return new Finding(Shortfall.NONE, paidShare(room.onlineShare()));
        }
        if (award.block() != block) {
            block = award.block();
            up.reset();
            down.reset();
        }
        Reserve reserve = award.reserve();
        double upMwh = up.dueMwh(rules.holdHours() * reserve.upMw(), slot.startMicros());
        double downMwh = down.dueMwh(rules.holdHours() * reserve.downMw(), slot.startMicros());
        if (rules.recovery().isPresent()) {
            SignalTrace signal = hour.slice(fromStep, untilStep);
            long endMicros = slot.startMicros() + grid.slotMicros();
            up.delivered(-signal.meanMw(new Reserve(reserve.upMw(), 0)) * grid.slotHours(), endMicros);
            down.delivered(signal.meanMw(new Reserve(0, reserve.downMw())) * grid.slotHours(), endMicros);
        }

        double upMw = terms.upwardMw(reserve);
        double downMw = terms.downwardMw(reserve);
        double backed = Math.min(
                Math.min(share(room.upMwh(), upMwh), share(room.downMwh(), downMwh)),
                Math.min(share(room.upMw(), upMw), share(room.downMw(), downMw)));
        Shortfall shortfall = new Shortfall(
                missing(room.upMwh(), upMwh) + missing(room.downMwh(), downMwh),
                room.onlineShare() < 1
                        ? Math.max(upMw, downMw)
                        : Math.max(missing(room.upMw(), upMw), missing(room.downMw(), downMw)));
        return new Finding(shortfall, paidShare(backed * room.onlineShare()));
    }

    private double paidShare(double backed) {
        return switch (rules.penalty()) {
            case REPORTED -> 1;
            case PRO_RATA -> backed;
            case UNPAID -> backed < 1 ? 0 : 1;
        };
    }

    private static double missing(double available, double due) {
        double missing = due - Math.max(0, available);
        return missing > ROUNDING * Math.max(1, due) ? missing : 0;
    }

    private static double share(double available, double due) {
        return missing(available, due) == 0 ? 1 : Math.max(0, available) / due;
    }

    /** What one direction is let off, for the energy that it has delivered within the block. */
    private final class Relief {
        private record Delivery(long endMicros, double mwh) {}

        private final Deque<Delivery> recent = new ArrayDeque<>();
        private double totalMwh;
        private double recoverableMwh;

        void reset() {
            recent.clear();
            totalMwh = 0;
            recoverableMwh = 0;
        }

        void delivered(double mwh, long endMicros) {
            recent.add(new Delivery(endMicros, mwh));
            totalMwh += mwh;
        }

        double dueMwh(double fullMwh, long nowMicros) {
            rules.recovery().ifPresent(recovery -> {
                while (!recent.isEmpty() && recent.element().endMicros() + recovery.afterMicros() <= nowMicros) {
                    recoverableMwh += recent.remove().mwh();
                }
                double recovered = Math.min(
                        recoverableMwh,
                        recovery.share() * fullMwh * (double) grid.slotMicros() / (double) grid.periodMicros());
                recoverableMwh -= recovered;
                totalMwh -= recovered;
            });
            return Math.max(0, fullMwh - totalMwh);
        }
    }
}
