package org.tickwatt.scenarios.internal.run;

import java.util.List;
import java.util.OptionalLong;

/** The messages, solves and gates that one hour of one member depended on. */
public record HourTimeline(String battery, int hour, List<Step> steps) {
    public static final String WAIT = "wait";
    public static final String SOLVE = "solve";
    public static final String GATE = "gate";

    /**
     * A message, a solve, its wait for a core, or a gate.
     *
     * @param what a link, or one of the three names above
     * @param receiver empty for what is no message
     * @param endMicros empty for a message that was lost, or a solve that had not ended when the hour was settled
     */
    public record Step(String what, String receiver, long startMicros, OptionalLong endMicros) {
        boolean isInstant() {
            return endMicros.equals(OptionalLong.of(startMicros));
        }
    }
}
