package org.tickwatt.market.internal;

import java.util.List;
import java.util.OptionalDouble;
import org.tickwatt.actors.Time;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.SignalTrace;

/**
 * What all resources' settlements of one hour share.
 *
 * @param usualMileage the signal's mean mileage in an hour, if the performance price goes by that
 */
record SettlingHour(int hour, SignalTrace signal, List<Slot> slots, OptionalDouble usualMileage) {
    /** The steps count from the start of the hour. */
    record Slot(
            int block,
            int fromStep,
            int untilStep,
            ReservePrices clearing,
            double performanceUsdPerMw,
            double energyUsdPerMwh) {}

    long startMicros() {
        return hour * Time.HOUR;
    }

    double mileageFactor(SignalTrace interval) {
        return usualMileage.orElse(0) > 0 ? interval.mileage() / interval.hours() / usualMileage.getAsDouble() : 1;
    }
}
