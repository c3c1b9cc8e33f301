package org.tickwatt.inputs.internal.time;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.settings.InputException;

/** Gathers the evidence on whether stamps are beginnings or ends, and refuses where it conflicts or does not decide. */
final class SideEvidence {
    private static final String CURE = "; set stamps = beginning or stamps = ending, whichever they are.";

    private final String subject;
    private final Map<Side, String> reasons = new EnumMap<>(Side.class);
    private Optional<String> doubt = Optional.empty();

    /** @param subject the table and its times, as the beginning of a message */
    SideEvidence(String subject) {
        this.subject = subject;
    }

    void add(Side side, String reason) {
        reasons.putIfAbsent(side, reason);
    }

    /** A sign of ends that is too weak to go by, and too strong to pass over. */
    void doubt(String reason) {
        doubt = doubt.or(() -> Optional.of(reason));
    }

    boolean isOpen() {
        return reasons.isEmpty();
    }

    String remark(String finding) {
        return subject + " " + finding;
    }

    /** With no evidence either way, stamps are beginnings. */
    Side side() {
        if (reasons.size() > 1) {
            throw new InputException(subject + " seem to be beginnings, as " + reasons.get(Side.BEGINNING)
                    + ", and also ends, as " + reasons.get(Side.END) + CURE);
        }
        if (reasons.isEmpty() && doubt.isPresent()) {
            throw new InputException(subject + " may be the ends of intervals, as " + doubt.get() + CURE);
        }
        return reasons.containsKey(Side.END) ? Side.END : Side.BEGINNING;
    }
}
