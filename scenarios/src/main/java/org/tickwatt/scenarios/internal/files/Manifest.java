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
        @Nullable List<String> textKeys) {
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

    public Manifest with(@Nullable Best found) {
        return new Manifest(format, kind, keys, fingerprint, found, plan, together, currency, textKeys);
    }
}
