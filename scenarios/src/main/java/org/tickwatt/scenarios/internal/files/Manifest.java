package org.tickwatt.scenarios.internal.files;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The file {@code study.json} of a sweep or a tuning.
 *
 * @param fingerprint of the cases' scenarios, by which a change is noticed
 * @param plan of the values to try alone, and so the same in every version; the first release stored none
 * @param best what a tuning found, once it has ended
 */
public record Manifest(
        int format,
        String kind,
        List<String> keys,
        String fingerprint,
        @Nullable Best best,
        @Nullable String plan) {
    /** The profit is that of the battery that the key names, or else of all, as a mean over the seeds. */
    public record Best(String value, double profitUsd) {}

    public Manifest with(@Nullable Best found) {
        return new Manifest(format, kind, keys, fingerprint, found, plan);
    }
}
