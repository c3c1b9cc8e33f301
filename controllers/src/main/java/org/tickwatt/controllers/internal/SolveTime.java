package org.tickwatt.controllers.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.SpreadsheetText;
import org.tickwatt.inputs.internal.Table;
import org.tickwatt.market.internal.Delay;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** How much virtual time a solve takes. */
public sealed interface SolveTime {
    long ENDLESS = Long.MAX_VALUE;

    /** The end of a span, either of which may be endless. */
    static long after(long startMicros, long micros) {
        return micros > ENDLESS - startMicros ? ENDLESS : startMicros + micros;
    }

    /** What no solve is quicker than. */
    default long minMicros() {
        return 0;
    }

    default boolean isRandom() {
        return true;
    }

    /** One that is known before the solve begins. */
    sealed interface Known extends SolveTime {
        long micros(String battery, int round, long roundMicros, RandomGenerator random);
    }

    record Drawn(Delay delay) implements Known {
        @Override
        public boolean isRandom() {
            return !delay.isFixed();
        }

        @Override
        public long minMicros() {
            return delay.minMicros();
        }

        @Override
        public long micros(String battery, int round, long roundMicros, RandomGenerator random) {
            return delay.drawMicros(round, random);
        }
    }

    /** Each iteration takes the least time of a solve. */
    record PerIteration(long minMicros) implements SolveTime {
        @Override
        public boolean isRandom() {
            return false;
        }
    }

    record Measured(double factor) implements SolveTime {}

    /** The {@code solves.csv} of a measured run. A blank time is a solve that had not ended when that run did. */
    record Recorded(String file, Map<Solve, Long> micros) implements Known {
        /** The minute in which its round starts. */
        record Solve(String battery, long minute) {}

        public boolean knows(String battery) {
            return micros.keySet().stream().anyMatch(solve -> solve.battery().equals(SpreadsheetText.text(battery)));
        }

        @Override
        public long micros(String battery, int round, long roundMicros, RandomGenerator random) {
            Long found = micros.get(new Solve(SpreadsheetText.text(battery), roundMicros / Time.MINUTE));
            if (found == null) {
                throw new IllegalStateException(
                        file + " has no solve time for hour " + Places.number((double) roundMicros / Time.HOUR)
                                + "; a record replays only the scenario that made it");
            }
            return found;
        }
    }

    static SolveTime read(Settings controller) {
        String key = "solve-time";
        String type = controller.hasSection(key) ? controller.section(key).text("type") : "";
        return switch (type) {
            case "measured" -> new Measured(controller.section(key).number("factor", 1, Range.between(1e-6, 1e9)));
            case "per-iteration" -> perIteration(controller.section(key));
            case "recorded" -> recorded(controller.section(key));
            case "", "fixed", "uniform", "lognormal", "file" -> new Drawn(Delay.read(controller, key));
            default ->
                throw controller
                        .section(key)
                        .error("type", "must be fixed, uniform, lognormal, file, per-iteration, measured or recorded.");
        };
    }

    private static PerIteration perIteration(Settings settings) {
        long micros = Time.micros(settings.duration("each", Duration.ofSeconds(1)));
        if (micros > Delay.MAX_MICROS) {
            throw settings.error("each", "is longer than the limit of 24h.");
        }
        return new PerIteration(micros);
    }

    private static Recorded recorded(Settings settings) {
        Table table = new Table(settings);
        int battery = table.column("battery");
        int hour = table.column("hour");
        int seconds = table.column("solve_s");
        Map<Recorded.Solve, Long> micros = new HashMap<>();
        table.forEach(row -> {
            long time = row.text(seconds).isEmpty() ? ENDLESS : Math.round(row.number(seconds) * Time.SECOND);
            if (time < 0
                    || micros.put(new Recorded.Solve(row.text(battery), Math.round(60 * row.number(hour))), time)
                            != null) {
                throw row.error("each battery and hour needs one solve time, and it cannot be negative.");
            }
        });
        settings.note(table.describe(seconds) + "; " + micros.size() + " solves");
        return new Recorded(table.name(), Map.copyOf(micros));
    }
}
