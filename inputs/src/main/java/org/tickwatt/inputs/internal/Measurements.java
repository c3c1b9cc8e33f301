package org.tickwatt.inputs.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.tickwatt.settings.Settings;

/** A column of measured spans of time, such as a link's delays. */
public final class Measurements {
    private enum Scale {
        S(1e6),
        MS(1e3),
        US(1);

        private final double micros;

        Scale(double micros) {
            this.micros = micros;
        }
    }

    private Measurements() {}

    public static long[] micros(Settings settings, long maxMicros) {
        Table table = new Table(settings);
        List<Integer> numeric = table.numberColumns();
        if (!settings.has("column") && numeric.size() != 1) {
            throw settings.error(
                    "column",
                    "must choose among the columns of numbers in " + table.name() + ": "
                            + Places.list(numeric.stream().map(table::label).toList()) + ".");
        }
        int column = settings.has("column") ? table.column(settings.text("column")) : numeric.get(0);
        Scale unit = settings.has("unit")
                ? settings.choice("unit", Scale.class)
                : Arrays.stream(Scale.values())
                        .filter(known -> table.heading(column).has(known.name().toLowerCase(Locale.ROOT)))
                        .findFirst()
                        .orElseThrow(() -> settings.error(
                                "unit", "must be s, ms or us, since the header in " + table.name() + " does not say."));
        LongStream.Builder values = LongStream.builder();
        table.forEach(row -> {
            double micros = row.number(column) * unit.micros;
            if (micros < 0 || micros > (double) maxMicros) {
                throw row.error("a span of time must be from 0 to " + Durations.seconds(maxMicros) + " s.");
            }
            values.add(Math.round(micros));
        });
        long[] micros = values.build().toArray();
        var range = Arrays.stream(micros).summaryStatistics();
        settings.note(table.describe(column) + "; " + micros.length + " values from "
                + Durations.seconds(range.getMin()) + " s to " + Durations.seconds(range.getMax()) + " s");
        return micros;
    }
}
