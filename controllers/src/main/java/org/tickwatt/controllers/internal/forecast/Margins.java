package org.tickwatt.controllers.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Margin;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/**
 * Sizes each slot's margin by how far the calls can move the level before a plan corrects it.
 *
 * @param deviations how many standard deviations of that it keeps
 * @param unseenMicros from the last signal that was seen until the horizon starts
 * @param replanMicros from then until the next plan starts
 */
public record Margins(RecentCalls calls, double deviations, long unseenMicros, long replanMicros) {
    public Horizon addTo(Horizon horizon) {
        List<Horizon.Slot> slots = new ArrayList<>();
        for (Margin margin : bySlot(horizon)) {
            Horizon.Slot slot = horizon.slots().get(slots.size());
            slots.add(new Horizon.Slot(slot.lots(), slot.period(), slot.calls(), slot.energyUsdPerMwh(), margin));
        }
        return horizon.withSlots(slots);
    }

    private List<Margin> bySlot(Horizon horizon) {
        List<Product> reserves = horizon.market().reserves();
        long slotMicros = Math.round(horizon.slotHours() * Time.HOUR);
        // A later plan may inherit a whole round's drift. It has a round, and at least an hour, to trade that away.
        Position laterHours = hours(reserves, unseenMicros + replanMicros);
        long recoveryMicros = Math.max(replanMicros, Time.HOUR);
        Position recovered = hours(reserves, recoveryMicros);
        double[] payUsd = horizon.slots().stream()
                .mapToDouble(slot -> payUsd(horizon, slot))
                .toArray();
        double meanPayUsd = Arrays.stream(payUsd).average().orElseThrow();
        List<Margin> margins = new ArrayList<>();
        double[] squaresMw = new double[reserves.size()];
        for (int slot = 0; slot < horizon.slots().size(); slot++) {
            if (slot * slotMicros >= replanMicros) {
                // Any slot's spare power will do, so the few that pay most keep less.
                double perHour =
                        (payUsd[slot] > meanPayUsd ? meanPayUsd / payUsd[slot] : 1) * Time.HOUR / recoveryMicros;
                margins.add(
                        new Margin(laterHours, 0, Position.of(reserves, product -> perHour * recovered.mw(product))));
                continue;
            }
            Position hours = hours(reserves, unseenMicros + (slot + 1) * slotMicros);
            Position wonMw =
                    horizon.position(slot, lot -> horizon.lots().get(lot).fixedMw());
            // The drift of larger awards in earlier slots is still in the store.
            // It matters only where an award needs backing.
            double carriedMwh = 0;
            for (Product product : reserves) {
                squaresMw[product.index()] += wonMw.mw(product) * wonMw.mw(product);
                double usualMw = Math.sqrt(squaresMw[product.index()] / (slot + 1));
                carriedMwh += hours.mw(product) * Math.max(0, usualMw - wonMw.mw(product));
            }
            margins.add(new Margin(hours, wonMw.isNone() ? 0 : carriedMwh, Position.NONE));
        }
        return margins;
    }

    /** For a MW of every reserve that pays. */
    private static double payUsd(Horizon horizon, Horizon.Slot slot) {
        return slot.lots().stream()
                .mapToDouble(lot -> Math.max(0, horizon.lots().get(lot).price().totalUsdPerMwh()))
                .sum();
    }

    private Position hours(List<Product> reserves, long spanMicros) {
        Position one = calls.deviationHours(spanMicros);
        return Position.of(reserves, product -> deviations * one.mw(product));
    }
}
