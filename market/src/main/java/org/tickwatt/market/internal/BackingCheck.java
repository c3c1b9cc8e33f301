package org.tickwatt.market.internal;

import static org.tickwatt.market.protocol.Product.Direction.UP;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.Shortfall;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** Finds by how much a resource could not have backed its awards, slot after slot. */
final class BackingCheck {
    /** For each reserve, {@code backed} has the share of its award that could have been delivered. */
    record Finding(Shortfall shortfall, Position backed) {
        /** A service's up and down stand or fall together. */
        double backedShare(Service service) {
            double share = 1;
            for (Product product : service.products()) {
                share = Math.min(share, backed.mw(product));
            }
            return share;
        }
    }

    /** Of a plan that lands on a limit, rounding may leave this share missing. */
    private static final double ROUNDING = 1e-6;

    private final Iso iso;
    /** By reserve. */
    private final List<Relief> up = new ArrayList<>();

    private final List<Relief> down = new ArrayList<>();

    BackingCheck(Iso iso) {
        this.iso = iso;
        for (Product product : iso.reserves()) {
            up.add(new Relief(product, new Reserve(1, 0)));
            down.add(new Relief(product, new Reserve(0, 1)));
        }
    }

    /** Tells the names of the limits that it misses. */
    Finding check(
            Position awards,
            Registry.Metered metered,
            SettlingHour hour,
            SettlingHour.Slot slot,
            Consumer<String> missed) {
        Position upHours =
                Position.of(iso.reserves(), p -> up.get(p.index()).hoursDue(metered.startMicros(), hour, slot));
        Position downHours =
                Position.of(iso.reserves(), p -> down.get(p.index()).hoursDue(metered.startMicros(), hour, slot));
        Headroom room = metered.room();
        Rule.SlotView view = new Rule.SlotView(
                iso.market(),
                room.maxChargeMw(),
                room.maxDischargeMw(),
                Optional.empty(),
                (product, side) -> (side == UP ? upHours : downHours).mw(product));
        double missingMwh = 0;
        double missingMw = 0;
        double[] backed = new double[iso.reserves().size()];
        Arrays.fill(backed, 1);
        for (LinearLimit limit :
                Limits.of(iso.rules().limiting(), view).ofMarket().all()) {
            double due = limit.takenBy(awards);
            double available = limit.available(room, metered.baselineMw());
            double missing = due - (limit.countsAwards() ? Math.max(0, available) : available);
            if (missing > ROUNDING * Math.max(1, due)) {
                lower(backed, limit, awards, due > 0 ? Math.max(0, available) / due : 0);
            } else {
                missing = 0;
            }
            if (limit.rank() == LinearLimit.Rank.ENERGY_RULE) {
                missingMwh += missing;
            } else {
                // While it was off line, it had no power at all.
                missing = metered.onlineShare() < 1 ? Math.max(missing, due) : missing;
                missingMw = Math.max(missingMw, missing);
            }
            if (missing > 0) {
                missed.accept(limit.name());
            }
        }
        return new Finding(
                new Shortfall(missingMwh, missingMw),
                Position.of(iso.reserves(), product -> backed[product.index()] * metered.onlineShare()));
    }

    /** The awards that a limit counts share its shortfall pro rata. One that counts none is every award's. */
    private static void lower(double[] backed, LinearLimit limit, Position awards, double share) {
        for (int i = 0; i < backed.length; i++) {
            if (!limit.countsAwards() || limit.left().perAwardMw().mw(i) * awards.mw(i) > 0) {
                backed[i] = Math.min(backed[i], share);
            }
        }
    }

    /** What one side of a reserve is let off for the energy that it was asked for within the block, for each MW of award. */
    private final class Relief {
        private record Delivery(long endMicros, double hours) {}

        private final Product product;
        private final Reserve side;
        private final Optional<Backing.Recovery> rule;
        private final Deque<Delivery> recent = new ArrayDeque<>();
        private double totalHours;
        private double recoverableHours;

        Relief(Product product, Reserve side) {
            this.product = product;
            this.side = side;
            rule = iso.service(product).rules().backing().recovery();
        }

        /** At the start of a slot. It then counts that slot's own delivery, for the next. */
        double hoursDue(long startMicros, SettlingHour hour, SettlingHour.Slot slot) {
            if (rule.isEmpty()) {
                return product.holdHours();
            }
            TimeGrid grid = iso.grid();
            if (slot.lot(product).block().startMicros() == startMicros) {
                recent.clear();
                totalHours = 0;
                recoverableHours = 0;
            }
            while (!recent.isEmpty()
                    && recent.element().endMicros() + rule.get().afterMicros() <= startMicros) {
                recoverableHours += recent.remove().hours();
            }
            double periods = (double) grid.slotMicros() / (double) grid.periodMicros();
            double recovered = Math.min(recoverableHours, rule.get().share() * product.holdHours() * periods);
            recoverableHours -= recovered;
            totalHours -= recovered;
            double due = Math.max(0, product.holdHours() - totalHours);

            SignalTrace calls = hour.calls().of(product).slice(slot.fromStep(), slot.untilStep());
            double delivered = Math.abs(calls.meanMw(side)) * grid.slotHours();
            recent.add(new Delivery(startMicros + grid.slotMicros(), delivered));
            totalHours += delivered;
            return due;
        }
    }
}
