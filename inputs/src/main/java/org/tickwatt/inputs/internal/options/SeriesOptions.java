package org.tickwatt.inputs.internal.options;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.tickwatt.inputs.internal.MarketBlock;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.inputs.internal.Unit;
import org.tickwatt.inputs.internal.notation.PriceUnit;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.tables.FileOptions;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * The settings that say how to read a series from a table.
 *
 * @param timeColumns the columns that give each row's time together, or the word "none"; empty if they are to be found
 */
public record SeriesOptions(
        Quantity quantity,
        long gridMillis,
        FileOptions file,
        Optional<String> column,
        Optional<String> over,
        List<String> timeColumns,
        List<Filter> where,
        Optional<ZoneId> zone,
        Order dateOrder,
        Stamps stamps,
        Optional<Duration> step,
        Gaps gaps,
        SkippedHour skippedHour,
        Publisher operator,
        Optional<String> unit,
        Optional<Double> nominalHz,
        MarketBlock block,
        double scale) {

    public record Filter(String column, String value) {}

    public enum Order {
        AUTO,
        MDY,
        DMY,
        YMD,
        YDM
    }

    /** Whether a time marks the beginning or the end of its interval. */
    public enum Stamps {
        AUTO,
        BEGINNING,
        ENDING
    }

    public enum Gaps {
        REFUSE,
        HOLD,
        INTERPOLATE,
        ZERO
    }

    /** What becomes of values for the hour that spring skips. */
    public enum SkippedHour {
        AUTO,
        DROP
    }

    /** Whether to use what is known of the times of the file's publisher. */
    public enum Publisher {
        AUTO,
        NONE
    }

    public static SeriesOptions read(Settings settings, Quantity quantity, Duration grid, MarketBlock block) {
        Settings where = settings.section("where");
        Optional<Duration> step = settings.has("step") ? Optional.of(settings.duration("step")) : Optional.empty();
        if (step.isPresent() && (step.get().toMillis() < 1 || step.get().toDays() > 31)) {
            throw settings.error("step", "must be from 1ms to 31d.");
        }
        boolean frequency = quantity == Quantity.FREQUENCY;
        return new SeriesOptions(
                quantity,
                grid.toMillis(),
                FileOptions.read(settings),
                FileOptions.optional(settings, "column"),
                FileOptions.optional(settings, "over"),
                settings.hasList("time-column")
                        ? settings.texts("time-column")
                        : FileOptions.optional(settings, "time-column").stream().toList(),
                where.keys().stream().map(k -> new Filter(k, where.text(k))).toList(),
                FileOptions.optional(settings, "zone").map(name -> zone(settings, name)),
                settings.choice("date-order", Order.AUTO),
                settings.choice("stamps", Stamps.AUTO),
                step,
                settings.choice("gaps", Gaps.REFUSE),
                ifGiven(settings, "skipped-hour", SkippedHour.AUTO),
                ifGiven(settings, "operator", Publisher.AUTO),
                unit(settings, quantity),
                frequency && settings.has("nominal-hz")
                        ? Optional.of(settings.number("nominal-hz", Range.between(40, 70)))
                        : Optional.empty(),
                block,
                settings.number("scale", 1, Range.between(-1e9, 1e9)));
    }

    /** Empty if it is to be found. */
    private static Optional<String> unit(Settings settings, Quantity quantity) {
        if (quantity == Quantity.SIGNAL || quantity == Quantity.MILEAGE_RATIO) {
            return Optional.empty();
        }
        Optional<String> given = FileOptions.optional(settings, "unit").filter(text -> !text.equals("auto"));
        if (given.isEmpty()) {
            return given;
        }
        if (quantity == Quantity.FREQUENCY) {
            if (Unit.of(given.get(), Unit.Dimension.FREQUENCY, Unit.Dimension.SHARE)
                    .isEmpty()) {
                throw settings.error("unit", "must be hz, mhz, pu or percent.");
            }
            return given;
        }
        PriceUnit price = PriceUnit.of(given.get());
        if (!price.isStated() || !price.isClear()) {
            throw settings.error("unit", "must be a price's, such as \"ct/kWh\", \"$/MW/h\" or \"EUR/MW/block\".");
        }
        return given;
    }

    /** Leaves the default out of the resolved scenario, by which a stored sweep knows its cases. */
    private static <E extends Enum<E>> E ifGiven(Settings settings, String key, E fallback) {
        return settings.has(key) ? settings.choice(key, fallback) : fallback;
    }

    private static ZoneId zone(Settings settings, String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw settings.error("zone", "is not a time zone; write it as UTC, \"America/New_York\" or \"-05:00\".");
        }
    }

    public OperatorHabits operatorOf(Sheet sheet) {
        return operator == Publisher.NONE ? OperatorHabits.UNKNOWN : Operators.of(sheet);
    }

    /** For a table whose shape shows that its values follow each other at this step. */
    public SeriesOptions inRowOrder(Duration apart) {
        return new SeriesOptions(
                quantity,
                gridMillis,
                file,
                column,
                over,
                List.of("none"),
                where,
                zone,
                dateOrder,
                stamps,
                Optional.of(apart),
                gaps,
                skippedHour,
                operator,
                unit,
                nominalHz,
                block,
                scale);
    }

    /** Whether the rows are to be read in their order, whatever times they have. */
    public boolean ignoresTimes() {
        return timeColumns.equals(List.of("none"));
    }

    /** Zero unless it is set. */
    public long stepMillis() {
        return step.map(Duration::toMillis).orElse(0L);
    }

    /** Where nothing says otherwise, a price holds for an hour, and a signal value for one step of the grid. */
    public long usualStepMillis() {
        return quantity.hourly() ? Stamp.HOUR_MILLIS : gridMillis;
    }

    /** The step of a file that has no times. */
    public long stepWithoutTimesMillis(Sheet sheet) {
        if (step.isEmpty() && quantity == Quantity.FREQUENCY) {
            throw new InputException(sheet.name() + " has no times; set step, as in step = 1s.");
        }
        return step.map(Duration::toMillis).orElse(usualStepMillis());
    }
}
