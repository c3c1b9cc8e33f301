package org.tickwatt.scenarios.internal.files;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The file {@code study.json} of a sweep, a tuning or an explanation.
 *
 * @param fingerprint of the cases' scenarios, by which a change is noticed
 * @param plan of the values to try alone, and so the same in every version; the first release stored none
 * @param together the groups of keys that vary together; null, as is the currency, in the first release's
 * @param textKeys those with a text among their values, which a table cannot tell from a number; null up to 1.1.0
 * @param warnings of its scenarios, of the study itself and of its cases' runs; null, as are the hours, until it has ended and
 *     up to 1.1.0
 * @param best what a tuning found, once it has ended
 */
public record Manifest(
        int format,
        String kind,
        List<String> keys,
        String fingerprint,
        @Nullable Best best,
        @Nullable String plan,
        @Nullable List<List<String>> together,
        @Nullable String currency,
        @Nullable List<String> textKeys,
        @Nullable List<String> warnings,
        @Nullable Hours hours) {
    /** The kind whose keys are causes of loss. */
    public static final String EXPLAIN = "explain";

    /**
     * The profit is that of the battery that the key names, or else of all, as a mean over the seeds.
     *
     * @param field of the summary, which the tuning went by, and {@code amount} its value; null in the first release's
     */
    public record Best(
            String value,
            double profitUsd,
            @Nullable String field,
            @Nullable Double amount) {}

    /** How long the shortest and the longest case ran. */
    public record Hours(int least, int most) {}

    public Manifest ended(@Nullable Best found, List<String> warned, @Nullable Hours ran) {
        return new Manifest(format, kind, keys, fingerprint, found, plan, together, currency, textKeys, warned, ran);
    }

    public Manifest with(@Nullable Best found) {
        return new Manifest(
                format, kind, keys, fingerprint, found, plan, together, currency, textKeys, warnings, hours);
    }
}
