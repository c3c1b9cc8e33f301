package org.tickwatt.market.protocol;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that the ISO tells a member before one of its rounds. It holds the future only under perfect foresight.
 *
 * @param open the blocks to offer for now, since no later round would meet their gates
 * @param openDayAhead the same of the day-ahead market's periods
 * @param quotes by the product's index
 * @param firstPeriodUsdPerMwh the energy price of the round's first period, if that is told ahead of the others
 * @param signal by hour: up to a week, and with foresight the window; zero from {@code knownSteps} on
 * @param knownSteps the steps, from the start of the run, for which {@code signal} is the true one
 * @param history by service and then by time: the blocks whose gates have closed, back to those that ended a day ago
 */
public record Bulletin(
        int round,
        Window window,
        List<Block> open,
        List<Block> openDayAhead,
        List<Quotes> quotes,
        OptionalDouble firstPeriodUsdPerMwh,
        Recent<Calls> signal,
        long knownSteps,
        List<PastAward> history) {

    /**
     * The time that one round plans for.
     *
     * @param dueMicros the end of what it sets or offers; the rest is only looked at
     * @param days what the window counts as for a daily limit
     */
    public record Window(long startMicros, long dueMicros, long endMicros, double days) {}

    /**
     * What is known of one product, by the index of its blocks.
     *
     * @param published a day of blocks that have begun, at their clearing prices; for energy, later ones too once they are public
     * @param foreseen the recorded prices over the round's window
     * @param historicScore by which an auction would now rank this member's offers
     */
    public record Quotes(Recent<Price> published, Optional<Recent<Price>> foreseen, double historicScore) {}

    /** Values for consecutive indices from {@code first} on. */
    public record Recent<T>(int first, List<T> values) {
        /** The index after the last. */
        public int end() {
            return first + values.size();
        }

        /** Whether it has a value for this index. */
        public boolean has(int index) {
            return index >= first && index < end();
        }

        /** The value for an index that it has. */
        public T get(int index) {
            return values.get(index - first);
        }

        /** The last value. */
        public Optional<T> latest() {
            return values.isEmpty() ? Optional.empty() : Optional.of(values.get(values.size() - 1));
        }
    }

    /** Of one product. */
    public Quotes quotes(Product product) {
        return quotes.get(product.index());
    }

    /** The signal at a step counted from the start of the run; it asks for nothing where this message does not know it. */
    public Dispatch dispatchAt(long step) {
        if (step < 0 || step >= knownSteps) {
            return Dispatch.NONE;
        }
        int perHour = signal.values().get(0).steps();
        int hour = (int) (step / perHour);
        return hour < signal.first() ? Dispatch.NONE : signal.get(hour).at((int) (step % perHour));
    }
}
