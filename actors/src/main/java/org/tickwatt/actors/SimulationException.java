package org.tickwatt.actors;

import org.jspecify.annotations.Nullable;

/** A run that could not finish. The message names the participant, the virtual time and the cause. */
public final class SimulationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** For a failure that shows only once the participants are closed. */
    public SimulationException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    static SimulationException of(Address who, long stamp, String what, @Nullable Throwable cause) {
        return new SimulationException(who + " failed at " + Time.describe(Stamp.micros(stamp)) + ": " + what, cause);
    }
}
