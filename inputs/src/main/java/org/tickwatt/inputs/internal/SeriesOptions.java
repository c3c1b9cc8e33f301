package org.tickwatt.inputs.internal;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** The settings that say how to read a series from a table. */
record SeriesOptions(
        Quantity quantity,
        long gridMillis,
        FileOptions file,
        Optional<String> column,
        Optional<String> over,
        Optional<String> timeColumn,
        List<Filter> where,
        Optional<ZoneId> zone,
        DateOrder dateOrder,
        Stamps stamps,
        Optional<Duration> step,
        Gaps gaps,
        double scale) {

    record Filter(String column, String value) {}

    enum DateOrder {
        AUTO,
        MDY,
        DMY
    }

    /** Whether a time marks the beginning or the end of its interval. */
    enum Stamps {
        AUTO,
        BEGINNING,
        ENDING
    }

    enum Gaps {
        REFUSE,
        HOLD,
        INTERPOLATE,
        ZERO
    }

    static SeriesOptions read(Settings settings, Quantity quantity, Duration grid) {
        Settings where = settings.section("where");
        Optional<Duration> step = settings.has("step") ? Optional.of(settings.duration("step")) : Optional.empty();
        if (step.isPresent() && (step.get().toMillis() < 1 || step.get().toDays() > 31)) {
            throw settings.error("step", "must be from 1ms to 31d.");
        }
        return new SeriesOptions(
                quantity,
                grid.toMillis(),
                FileOptions.read(settings),
                FileOptions.optional(settings, "column"),
                FileOptions.optional(settings, "over"),
                FileOptions.optional(settings, "time-column"),
                where.keys().stream().map(k -> new Filter(k, where.text(k))).toList(),
                FileOptions.optional(settings, "zone").map(name -> zone(settings, name)),
                settings.choice("date-order", DateOrder.AUTO),
                settings.choice("stamps", Stamps.AUTO),
                step,
                settings.choice("gaps", Gaps.REFUSE),
                settings.number("scale", 1, Range.between(-1e9, 1e9)));
    }

    private static ZoneId zone(Settings settings, String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw settings.error("zone", "is not a time zone; write it as UTC, \"America/New_York\" or \"-05:00\".");
        }
    }

    /** Where nothing says otherwise, a price holds for an hour, and a signal value for one step of the grid. */
    long usualStepMillis() {
        return quantity.hourly() ? Stamp.HOUR_MILLIS : gridMillis;
    }

    /** The step of a file that has no times. */
    long stepWithoutTimesMillis(Sheet sheet) {
        if (step.isEmpty() && quantity == Quantity.FREQUENCY) {
            throw new InputException(sheet.name() + " has no times; set step, as in step = 1s.");
        }
        return step.map(Duration::toMillis).orElse(usualStepMillis());
    }
}
