package org.tickwatt.scenarios.internal.study;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.tickwatt.scenarios.internal.files.Checksums;
import org.tickwatt.scenarios.internal.model.Draft;

/**
 * What a study sets out to do.
 *
 * @param textKeys those with a text among their values
 * @param terms whatever else decides which cases it runs
 * @param checked the cases that are checked before any runs
 * @param size the number of cases, if that is known from the start
 * @param counterpart the case that would take the place of a stored one; empty if none would
 */
record Outline(
        String kind,
        Draft draft,
        List<String> keys,
        List<List<String>> together,
        List<String> textKeys,
        String terms,
        Iterable<Case> checked,
        OptionalInt size,
        Function<CaseFile, Optional<Case>> counterpart) {

    /** The fingerprint of no case. Each checked case is then chained on. */
    String origin() {
        return Checksums.ofText(kind + keys + terms);
    }

    static String chain(String fingerprint, List<String> labels, String scenario) {
        return Checksums.ofText(fingerprint + labels + scenario);
    }
}
