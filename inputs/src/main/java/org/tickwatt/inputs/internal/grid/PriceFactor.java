package org.tickwatt.inputs.internal.grid;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Durations;
import org.tickwatt.inputs.internal.MarketBlock;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.inputs.internal.notation.PriceUnit;
import org.tickwatt.inputs.internal.notation.PriceUnit.Covers;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.options.OperatorHabits;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.settings.InputException;

/** What the prices of one table are multiplied by: their scale, and as much of their unit as that does not yet hold. */
final class PriceFactor {
    /**
     * How long a row lasts.
     *
     * @param usualHours as {@code hours}, but for a block that a clock change has made longer or shorter
     * @param stated whether the row gives both its bounds
     */
    record RowSpan(double hours, double usualHours, boolean stated) {}

    /** Which of a unit's two conversions a scale was given for. */
    private record Held(boolean amount, boolean time, double factor) {}

    private final ValueColumn column;
    private final SeriesOptions options;
    private final MarketBlock block;
    private final Consumer<String> notes;
    private final Consumer<String> warnings;
    private final PriceUnit unit;
    private final Map<RowSpan, Double> factors = new HashMap<>();

    PriceFactor(ValueColumn column, SeriesOptions options, Consumer<String> notes, Consumer<String> warnings) {
        this.column = column;
        this.options = options;
        this.notes = notes;
        this.warnings = warnings;
        block = isReserve() ? options.block() : MarketBlock.HOURLY;
        unit = options.unit().map(PriceUnit::of).orElseGet(this::stated);
    }

    private boolean isReserve() {
        return options.quantity() == Quantity.REGULATION_PRICE;
    }

    /** Of the header; else of a column of units; else of the titles. */
    private PriceUnit stated() {
        PriceUnit header = PriceUnit.of(column.header().text());
        List<PriceUnit> cells = stated(column.unitCells().stream().map(PriceUnit::of));
        List<PriceUnit> titles = stated(column.titles().stream().map(PriceUnit::ofTitle));
        List<PriceUnit> found = header.isStated() ? List.of(header) : cells.isEmpty() ? titles : cells;
        if (found.isEmpty()) {
            return PriceUnit.NONE;
        }
        PriceUnit first = found.get(0);
        if (!first.isClear() || !found.stream().allMatch(first::agreesWith)) {
            return unclear(
                    header.isStated() ? Places.quote(column.header().text().strip()) : "its prices");
        }
        if (!header.isStated() && cells.isEmpty() && first.factor() != 1 && options.scale() == 1) {
            warnings.accept(column.table() + ": the prices are taken to be in " + first.name()
                    + ", as a title says; set unit to confirm or change that");
        }
        return first;
    }

    private static List<PriceUnit> stated(Stream<PriceUnit> units) {
        return units.filter(PriceUnit::isStated).toList();
    }

    /** A scale settles it, as it is then all that was applied. Mileage is priced in units of its own. */
    private PriceUnit unclear(String what) {
        if (options.scale() == 1 && options.quantity() != Quantity.PERFORMANCE_PRICE) {
            throw error("the unit of " + what + " is not one price of power or energy; set unit, as in unit = "
                    + Places.quote(isReserve() ? "ct/kW/h" : "ct/kWh") + ".");
        }
        return PriceUnit.NONE;
    }

    double of(RowSpan row) {
        return unit.isStated() ? factors.computeIfAbsent(row, this::find) : options.scale();
    }

    private double find(RowSpan row) {
        Covers covers = covers(row);
        double wantedHours = block.pricedWhole() ? hours(block.length()) : 1;
        double paidHours =
                switch (covers) {
                    case TIME -> unit.hours();
                    case BLOCK -> repeatsBlock(row) ? hours(block.length()) : row.usualHours();
                    case HOUR_OR_ROW -> row.usualHours();
                    case UNSTATED -> wantedHours;
                };
        double perTime = wantedHours / paidHours;
        Held held = held(perTime);
        double factor = options.scale() * (held.amount() ? 1 : unit.factor());
        if (perTime != 1 && !held.time()) {
            factor *= overTime(covers, row, perTime, paidHours);
        }
        if (factor != options.scale() && row.hours() == row.usualHours()) {
            notes.accept("unit: " + unit.name() + ", so values are multiplied by " + Places.number(factor));
        }
        return factor;
    }

    /** Whether the row is one of several that each give the price of a long block. */
    private boolean repeatsBlock(RowSpan row) {
        return row.usualHours() <= 1 && hours(block.length()) > 1;
    }

    /** What a value pays for, once the publisher and the market have had their say. */
    private Covers covers(RowSpan row) {
        if (!isReserve()) {
            // Unless it follows a MW, "per 15 min" is only the file's step.
            return unit.covers() == Covers.TIME && unit.hasAmount() ? Covers.TIME : Covers.UNSTATED;
        }
        if (unit.covers() != Covers.HOUR_OR_ROW) {
            return unit.covers();
        }
        if (column.perMw() == OperatorHabits.PerMw.HOUR) {
            return Covers.TIME;
        }
        if (row.usualHours() <= 1) {
            return Covers.UNSTATED;
        }
        return column.perMw() == OperatorHabits.PerMw.ROW || block.pricedWhole() ? Covers.BLOCK : Covers.HOUR_OR_ROW;
    }

    /** Blocks last an hour more or less at a clock change, so only a row that is a block can be converted exactly. */
    private double overTime(Covers covers, RowSpan row, double perTime, double paidHours) {
        if (covers == Covers.HOUR_OR_ROW) {
            String doubt = unit.name() + " does not say whether a price is for an hour, as iso.price-per has it, or for"
                    + " the row's " + span(paidHours) + "; set " + setting(unit.name() + "/h") + " or "
                    + setting(unit.name() + "/block");
            if (row.stated()) {
                throw error(doubt + ".");
            }
            warnings.accept(column.table() + ": " + doubt + ". It is taken for an hour");
            return 1;
        }
        if (block.pricedWhole() && hours(block.length()) > 1) {
            throw error("prices in " + unit.name() + " are for " + span(paidHours) + ", but iso.price-per = block takes"
                    + " them for " + Durations.format(block.length()) + "; set iso.price-per = hour.");
        }
        if (covers == Covers.BLOCK && repeatsBlock(row)) {
            throw error("prices in " + unit.name() + " are for a block, but are taken for an hour; set iso.price-per ="
                    + " block.");
        }
        return covers == Covers.BLOCK ? perTime * row.usualHours() / row.hours() : perTime;
    }

    /** A scale holds the conversion that it is plainly nearest to, by ratio: 1080 holds the 1000 of a kWh, and 2 does not. */
    private Held held(double perTime) {
        double scale = Math.abs(options.scale());
        Held nothing = new Held(false, false, 1);
        Held all = new Held(true, true, unit.factor() * perTime);
        if (scale == 1 || scale == 0 || (unit.factor() == 1 && perTime == 1)) {
            return nothing;
        }
        List<Held> nearest = Stream.of(
                        nothing, all, new Held(true, false, unit.factor()), new Held(false, true, perTime))
                .sorted(Comparator.comparingDouble(held -> distance(scale, held)))
                .toList();
        Held best = nearest.get(0);
        if (distance(scale, best) < 1e-3) {
            return best;
        }
        if (options.unit().isPresent()) {
            return nothing;
        }
        String plain = isReserve() ? (block.pricedWhole() ? "$/MW/block" : "$/MW/h") : "$/MWh";
        String whole = unit.covers() == Covers.HOUR_OR_ROW && perTime != 1 ? unit.name() + "/block" : unit.name();
        String cure = "set " + setting(whole) + " to apply the scale on top of that, or " + setting(plain)
                + " to apply it alone";
        String conversion = " the factor of " + Places.number(all.factor()) + " for " + unit.name() + "; ";
        String start = "scale = " + Places.number(options.scale());
        if (nearest.stream()
                .anyMatch(other ->
                        other.factor() != best.factor() && distance(scale, other) < 2 * distance(scale, best))) {
            throw error(start + " may or may not hold" + conversion + cure + ".");
        }
        warnings.accept(column.table() + ": " + start + " is taken " + (best.factor() == 1 ? "not " : "") + "to hold"
                + conversion + cure);
        return best;
    }

    private static double distance(double scale, Held held) {
        return Math.abs(Math.log(scale / held.factor()));
    }

    private static double hours(Duration length) {
        return (double) length.toMillis() / Stamp.HOUR_MILLIS;
    }

    private static String span(double hours) {
        return Durations.format(Duration.ofMillis(Math.round(hours * Stamp.HOUR_MILLIS)));
    }

    private static String setting(String unit) {
        return "unit = " + Places.quote(unit);
    }

    private InputException error(String complaint) {
        return new InputException(column.table() + ": " + complaint);
    }
}
