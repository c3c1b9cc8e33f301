package org.tickwatt.inputs.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.options.SeriesOptions;

/** Keeps account of what is missing from a series. A flaw is open until a good value follows it. */
final class Gaps {
    private final SeriesOptions.Gaps policy;
    private final long perHour;
    private final List<Gap> refused = new ArrayList<>();

    private long filledCount;
    private String firstFilled = "";
    private long openCount;
    private String firstOpen = "";
    private String cure = Flaw.FILL;
    private boolean allBlank = true;

    Gaps(SeriesOptions options) {
        policy = options.gaps();
        perHour = Stamp.HOUR_MILLIS / options.gridMillis();
    }

    void open(Supplier<String> description, Flaw flaw) {
        if (openCount++ == 0) {
            firstOpen = description.get();
            cure = flaw.cure();
        }
        allBlank &= flaw.blank();
    }

    boolean anyOpen() {
        return openCount > 0;
    }

    /** Whether nothing but blanks has come since the last good value. */
    boolean onlyBlanksOpen() {
        return anyOpen() && allBlank;
    }

    String firstOpen() {
        return firstOpen;
    }

    String complaint() {
        return firstOpen + "; " + cure;
    }

    /** Records that the open flaws have spoilt the values between these indices. */
    void close(long from, long until) {
        int last = refused.size() - 1;
        if (policy != SeriesOptions.Gaps.REFUSE) {
            firstFilled = filledCount == 0 ? firstOpen : firstFilled;
            filledCount += openCount;
        } else if (last >= 0 && from / perHour <= (refused.get(last).until() - 1) / perHour) {
            // One entry an hour is enough to stop a run, and bounds the list.
            refused.set(
                    last,
                    new Gap(refused.get(last).from(), until, refused.get(last).complaint()));
        } else if (until > from) {
            refused.add(new Gap(from, until, complaint()));
        }
        forget();
    }

    /** Drops the open flaws, which have spoilt nothing or have been counted. */
    void forget() {
        openCount = 0;
        allBlank = true;
    }

    List<Gap> refused() {
        return List.copyOf(refused);
    }

    Optional<String> filled() {
        return filledCount == 0
                ? Optional.empty()
                : Optional.of(filledCount + (filledCount == 1 ? " gap" : " gaps") + " filled by gaps = "
                        + Spelling.of(policy) + "; the first: " + firstFilled);
    }
}
