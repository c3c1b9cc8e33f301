package org.tickwatt.market.internal;

import java.util.List;
import java.util.Optional;
import org.tickwatt.actors.Time;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;

/**
 * What all resources' settlements of one hour share.
 *
 * @param signals one for each service
 */
record SettlingHour(int hour, Calls calls, List<ServiceSignal> signals, List<Slot> slots) {
    /** The {@code usualMileage} is the signal's mean in an hour if the performance price goes by that, and else zero. */
    record ServiceSignal(List<Product> products, SignalTrace trace, double usualMileage) {
        double mileageFactor(SignalTrace interval) {
            return usualMileage > 0 ? interval.mileage() / interval.hours() / usualMileage : 1;
        }
    }

    /** The steps count from the start of the hour, and the lots are by reserve. */
    record Slot(int fromStep, int untilStep, List<Lot> lots, double energyUsdPerMwh, Optional<Lot> dayAhead) {
        Lot lot(Product reserve) {
            return lots.get(reserve.index());
        }
    }

    /** One product in a slot: its block's clearing price, with the slot's own pay for performance. */
    record Lot(Block block, Price price) {}

    long startMicros() {
        return hour * Time.HOUR;
    }

    ServiceSignal signal(Service service) {
        int index = 0;
        while (!signals.get(index).products().equals(service.products())) {
            index++;
        }
        return signals.get(index);
    }
}
