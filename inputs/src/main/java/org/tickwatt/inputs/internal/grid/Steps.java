package org.tickwatt.inputs.internal.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.settings.InputException;

/** The time between rows that do not state their length: the median, until a run of equal spans shows another. */
final class Steps {
    private static final int SAMPLE = 5000;
    /** How many equal spans show a new step. Fewer are taken for missing rows, which are common in signals. */
    private static final int PRICE_RUN = 3;

    private static final int BLOCK_RUN = 6;
    private static final int SIGNAL_RUN = 30;

    private final String name;
    private final SeriesOptions options;
    private boolean fixed;
    private long usualMillis;
    private long currentMillis;
    private long longestMillis;

    Steps(String name, SeriesOptions options) {
        this.name = name;
        this.options = options;
        fix(options.stepMillis());
    }

    /** Sets the step for good; zero leaves it to be learnt from the rows. */
    void fix(long millis) {
        fixed = millis > 0;
        usualMillis = millis;
        currentMillis = millis;
    }

    /** A span up to this is no gap, whatever the step. */
    void allow(long millis) {
        longestMillis = Math.max(longestMillis, millis);
    }

    void learn(long[] sortedMillis, int size) {
        if (usualMillis == 0) {
            long[] spans = IntStream.range(1, size)
                    .mapToLong(i -> sortedMillis[i] - sortedMillis[i - 1])
                    .filter(span -> span > 0)
                    .limit(SAMPLE)
                    .toArray();
            Arrays.sort(spans);
            usualMillis = spans.length == 0 ? options.usualStepMillis() : spans[(spans.length - 1) / 2];
            currentMillis = usualMillis;
            if (usualMillis > 31 * Stamp.DAY_MILLIS) {
                throw new InputException(name + " has more than the limit of 31 days between rows; check its times.");
            }
        }
    }

    /**
     * Looks at the span that ends at an index, and at those after it.
     *
     * @param first whether it is the first span of the series
     * @return whether the step changes here
     */
    boolean follow(long span, long[] sortedMillis, int index, int size, boolean first) {
        if (span == currentMillis || fixed) {
            return false;
        }
        boolean prices = options.quantity().hourly();
        boolean round =
                Stamp.HOUR_MILLIS % span == 0 || (span % Stamp.HOUR_MILLIS == 0 && Stamp.DAY_MILLIS % span == 0);
        if (span != usualMillis && (!round || (!prices && span < usualMillis))) {
            return false;
        }
        int run = 1;
        int next = index + 1;
        for (; next < size && run < SIGNAL_RUN; next++) {
            long ahead = sortedMillis[next] - sortedMillis[next - 1];
            if (ahead != 0 && ahead != span) {
                break;
            }
            run += ahead == 0 ? 0 : 1;
        }
        int needed = !prices ? SIGNAL_RUN : span > Stamp.HOUR_MILLIS ? BLOCK_RUN : PRICE_RUN;
        if (span == usualMillis) {
            needed = span < currentMillis || next == size ? 1 : 2;
        } else if (needed == PRICE_RUN && span > currentMillis && (first || next == size)) {
            needed--;
        }
        currentMillis = run >= needed ? span : currentMillis;
        return run >= needed;
    }

    boolean leavesGap(long span) {
        return 2 * span > 3 * currentMillis && span > longestMillis;
    }

    long currentMillis() {
        return currentMillis;
    }

    long usualMillis() {
        return usualMillis;
    }
}
