package org.tickwatt.actors;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Gathers the reports of one round, so that the clock gets one message for them all. */
final class Answers {
    private final AtomicReferenceArray<@Nullable Report> reports;
    /** Below zero while answers come in before the clock has counted its grants. */
    private final AtomicInteger missing = new AtomicInteger();

    Answers(int participants) {
        reports = new AtomicReferenceArray<>(participants);
    }

    /** After the round's last grant. Returns whether all have answered already. */
    boolean expect(int grants) {
        return missing.addAndGet(grants) == 0;
    }

    /** Returns whether this completes the round. */
    boolean give(Report report) {
        reports.setRelease(report.from().index, report);
        return missing.decrementAndGet() == 0;
    }

    /** Only for a participant that is known to have answered, or to have no grant. */
    @Nullable
    Report take(int participant) {
        Report report = reports.getAcquire(participant);
        reports.setPlain(participant, null);
        return report;
    }
}
