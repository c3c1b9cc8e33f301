package org.tickwatt.scenarios.internal.run;

import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.scenarios.internal.model.LinkKind;

/** A link of which an hour lacked a message when it needed it. */
public record Missed(LinkKind link, Fate fate) {
    /** From the mildest to the worst. */
    public enum Fate {
        IN_TIME,
        LATE,
        LOST
    }

    /** As in {@code award lost}. */
    @Override
    public String toString() {
        return Spelling.of(link) + " " + Spelling.of(fate);
    }
}
