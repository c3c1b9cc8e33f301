package org.tickwatt.market;

import java.util.List;

/**
 * All that the ISO tells a resource before it offers for an hour. It holds the future only under perfect foresight.
 *
 * @param hour the hour to offer for, from 0
 * @param horizonHours the hours to plan for: fewer than asked if the data end
 * @param energyUsdPerMwh that hour's day-ahead price
 * @param past up to 24 hours that have begun, oldest first, with their clearing prices
 * @param pastEndHour the hour after the last one in {@code past}
 * @param future the recorded prices over the horizon, or empty without foresight
 * @param signal up to a week of signal, and with foresight the horizon; zero from {@code knownSteps} on
 * @param firstSignalHour the hour of the first entry of {@code signal}
 * @param knownSteps the 2 s steps, from the start of the run, for which {@code signal} is the true one
 */
public record Prices(
        int hour,
        int horizonHours,
        double energyUsdPerMwh,
        List<HourPrices> past,
        int pastEndHour,
        List<HourPrices> future,
        List<SignalHour> signal,
        int firstSignalHour,
        long knownSteps) {

    /** The signal at a 2 s step counted from the start of the run, or zero where this message does not know it. */
    public double signalAt(long step) {
        long index = Math.floorDiv(step, SignalHour.STEPS) - firstSignalHour;
        return index < 0 || step >= knownSteps ? 0 : signal.get((int) index).get((int) (step % SignalHour.STEPS));
    }
}
