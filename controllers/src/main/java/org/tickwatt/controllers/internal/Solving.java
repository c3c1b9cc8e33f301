package org.tickwatt.controllers.internal;

import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.internal.Delay;
import org.tickwatt.settings.Settings;

/**
 * How long a controller's solves take, when they must stop, and where they run.
 *
 * @param deadlineMicros {@link SolveTime#ENDLESS} if there is none
 * @param computer empty if each solve has a core of its own
 */
public record Solving(SolveTime time, long deadlineMicros, Optional<Computer.Spec> computer) {
    /** A key that a plug-in has {@code taken} for its own means nothing here. */
    static Solving read(Settings controller, Predicate<String> taken, Map<String, Computer.Spec> computers) {
        Predicate<String> given = taken.negate().and(controller::has);
        SolveTime time = SolveTime.read(controller);
        return new Solving(
                time,
                given.test("deadline") ? deadlineMicros(controller, time) : SolveTime.ENDLESS,
                given.test("computer") ? Optional.of(computer(controller, computers)) : Optional.empty());
    }

    private static long deadlineMicros(Settings controller, SolveTime time) {
        long micros = Time.micros(controller.duration("deadline"));
        if (micros > Delay.MAX_MICROS) {
            throw controller.error("deadline", "is longer than the limit of 24h.");
        }
        if (time instanceof SolveTime.Measured || time instanceof SolveTime.Recorded) {
            throw controller.error(
                    "deadline",
                    "cannot stop a measured or recorded solve, whose time does not tell how far it had come; use"
                            + " solve-time { type = per-iteration, each = 1s }.");
        }
        if (time instanceof SolveTime.PerIteration iteration && iteration.minMicros() > micros) {
            controller.warn("the deadline comes before the first iteration ends, so no solve will find a plan");
        }
        if (!controller.has("solve-time")) {
            controller.warn("the deadline stops nothing, since a solve takes no time; set solve-time");
        }
        return micros;
    }

    private static Computer.Spec computer(Settings controller, Map<String, Computer.Spec> computers) {
        String name = controller.text("computer");
        Computer.Spec computer = computers.get(name);
        if (computer == null) {
            throw controller.error(
                    "computer",
                    "names " + Places.quote(name) + ", which is not among the scenario's computers"
                            + (computers.isEmpty()
                                    ? "; add it, as in computers." + Places.quote(name) + ".cores = 1."
                                    : Spelling.hint(name, computers.keySet())));
        }
        return computer;
    }

    /** What no solve is quicker than. */
    public long minMicros() {
        return Math.min(time.minMicros(), deadlineMicros);
    }

    public boolean isInstant() {
        return !time.isRandom() && time.minMicros() == 0;
    }

    /** Whether solves vary in length, so that hardly any is as quick as {@link #minMicros}. */
    public boolean isRandom() {
        return time.isRandom() && time.minMicros() < deadlineMicros;
    }
}
