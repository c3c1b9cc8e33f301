package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.SignalTrace;

/**
 * All that the ISO tells a resource before one of its rounds. It holds the future only under perfect foresight.
 *
 * @param energy the published prices by energy period, with a day before them
 * @param firstPeriodUsdPerMwh the price of the round's first period, if that is told ahead of the others
 * @param cleared by block: a day of those that have begun, at their clearing prices
 * @param foreseen the recorded prices over the round's window
 * @param signal by hour: up to a week, and with foresight the window; zero from {@code knownSteps} on
 * @param knownSteps the steps, from the start of the run, for which {@code signal} is the true one
 * @param historicScore by which an auction would now rank its offers
 */
public record Bulletin(
        int round,
        Rounds.Window window,
        Recent<Double> energy,
        OptionalDouble firstPeriodUsdPerMwh,
        Recent<ReservePrices> cleared,
        Optional<Foreseen> foreseen,
        Recent<SignalTrace> signal,
        long knownSteps,
        double historicScore) {
    /** Values for consecutive indices from {@code first} on. */
    public record Recent<T>(int first, List<T> values) {
        public static <T> Recent<T> of(int first, int end, IntFunction<T> value) {
            List<T> values = new ArrayList<>(Math.max(0, end - first));
            for (int index = first; index < end; index++) {
                values.add(value.apply(index));
            }
            return new Recent<>(first, Collections.unmodifiableList(values));
        }

        public int end() {
            return first + values.size();
        }

        public boolean has(int index) {
            return index >= first && index < end();
        }

        public T get(int index) {
            return values.get(index - first);
        }

        public Optional<T> latest() {
            return values.isEmpty() ? Optional.empty() : Optional.of(values.get(values.size() - 1));
        }
    }

    public record Foreseen(Recent<Double> energy, Recent<ReservePrices> reserve) {}

    /** The signal at a step counted from the start of the run, or zero where this message does not know it. */
    public double signalAt(long step) {
        if (step < 0 || step >= knownSteps) {
            return 0;
        }
        int perHour = signal.values().get(0).steps();
        int hour = (int) (step / perHour);
        return hour < signal.first() ? 0 : signal.get(hour).get((int) (step % perHour));
    }
}
