package org.tickwatt.cells.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tickwatt.cells.internal.lab.Column;
import org.tickwatt.cells.internal.lab.Direction;
import org.tickwatt.cells.internal.lab.Measure;
import org.tickwatt.cells.internal.lab.Signs;
import org.tickwatt.cells.internal.lab.Signs.Positive;
import org.tickwatt.cells.internal.lab.Signs.Written;
import org.tickwatt.cells.internal.lab.Times;
import org.tickwatt.cells.internal.lab.VoltageMoves;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Table;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Settings;

/**
 * A lab's record of one cell: times, amperes or watts (positive to charge), and perhaps measured volts.
 *
 * @param reading which columns were taken for what
 */
public record Profile(Drive drive, List<Row> rows, String reading) {
    private static final double MAX_SECONDS = 366 * 86_400;
    private static final double MAX_VOLTS = 10;

    /** Its demand holds since the row before. {@code volts} is NaN if none was measured. */
    public record Row(double seconds, double demand, double volts) {}

    /** From the table at {@code path}. */
    public static Profile read(Settings settings) {
        Table table = new Table(settings);
        Times times = Times.of(table, Measure.TIME.find(table, settings).orElseThrow(() -> lacks(table, "seconds")));
        Optional<Column> amps =
                settings.has(Measure.POWER.key()) ? Optional.empty() : find(Measure.CURRENT, table, settings);
        Column demand =
                amps.or(() -> find(Measure.POWER, table, settings)).orElseThrow(() -> lacks(table, "amperes or watts"));
        Optional<Column> volts = find(Measure.VOLTAGE, table, settings);
        Optional<Integer> direction = Direction.find(table, settings);
        Optional<Positive> positive =
                settings.has("positive") ? Optional.of(settings.choice("positive", Positive.class)) : Optional.empty();

        List<Written> written = rows(table, times, demand, volts, direction);
        Signs signs = new Signs(written, positive);
        direction.ifPresent(column -> signs.requireDirections(written, table, column));
        boolean discharges = positive.equals(Optional.of(Positive.DISCHARGE));
        if (positive.isEmpty() && !signs.followsDirection()) {
            refusePositiveDischarge(table, demand, written);
        }
        Optional<String> directedBy = direction
                .filter(column ->
                        written.stream().anyMatch(row -> row.direction().flows()))
                .map(table::label);
        VoltageMoves.conflict(written, signs).ifPresent(conflict -> {
            String cure = directedBy
                    .map(Profile::cureOfDirection)
                    .orElse(cure(conflict, Signs.isSigned(written), discharges));
            throw new InputException(table.name() + ":" + conflict.line() + ": the measured voltage moves against "
                    + demand.label() + cure + "; or, if the voltage is not this cell's, add --volts-column none.");
        });

        String reading = table.name() + ": time from " + times.label() + ", " + (amps.isPresent() ? "current" : "power")
                + " from " + demand.label() + (discharges ? ", positive to discharge" : "")
                + direction
                        .filter(column -> signs.followsDirection())
                        .map(column -> ", direction from " + Places.quote(table.label(column)))
                        .orElse("")
                + volts.map(column -> ", measured voltage from " + column.label())
                        .orElse(", and no measured voltage");
        List<Row> rows = written.stream()
                .map(row -> new Row(row.seconds(), signs.demand(row), row.volts()))
                .toList();
        return new Profile(amps.isPresent() ? Drive.CURRENT : Drive.POWER, rows, reading);
    }

    private static Optional<Column> find(Measure measure, Table table, Settings settings) {
        return measure.find(table, settings).map(index -> measure.column(table, index));
    }

    private static List<Written> rows(
            Table table, Times times, Column demand, Optional<Column> volts, Optional<Integer> direction) {
        List<Written> rows = new ArrayList<>();
        table.forEach(line -> {
            Written row = new Written(
                    line.line(),
                    times.seconds().applyAsDouble(line),
                    demand.of(line),
                    volts.filter(column -> !line.isMissing(column.index()))
                            .map(column -> column.of(line))
                            .orElse(Double.NaN),
                    direction.map(column -> Direction.of(line.text(column))).orElse(Direction.UNKNOWN));
            check(row, rows, line);
            rows.add(row);
        });
        if (rows.size() < 2) {
            throw new InputException(table.name() + " needs two rows or more; the first only marks the start.");
        }
        return rows;
    }

    private static void check(Written row, List<Written> before, Table.Row line) {
        if (!before.isEmpty() && row.seconds() < before.get(before.size() - 1).seconds()) {
            throw line.error(
                    "the time goes back; it must count from the start of the test, not of each step. If another"
                            + " column does, name it with --time-column.");
        }
        if (!before.isEmpty() && row.seconds() - before.get(0).seconds() > MAX_SECONDS) {
            throw line.error("the profile passes the limit of 366 days; is its time in seconds?");
        }
        if (row.volts() < 0 || row.volts() > MAX_VOLTS) {
            throw line.error(Places.number(row.volts())
                    + " V is not one cell's voltage; for millivolts, put [mV] in the header.");
        }
        if (Math.abs(row.demand()) > 1e9) {
            throw line.error(Places.number(row.demand()) + " is not one cell's current or power.");
        }
    }

    /** A column such as "Discharge current", or "I (discharge positive)", would else be run the wrong way. */
    private static void refusePositiveDischarge(Table table, Column demand, List<Written> rows) {
        String header = table.label(demand.index());
        boolean saysSo = header.matches("(?i).*(discharg\\w*\\W+(is )?pos|(positive|\\+)\\W+(\\w{2,4} )?discharg).*");
        boolean onlyDischarge = header.matches("(?i).*discharg.*")
                && !header.matches("(?i)(.*[^a-z])?charg.*")
                && !Signs.isSigned(rows)
                && rows.stream().anyMatch(row -> row.demand() > 0);
        if (saysSo || onlyDischarge) {
            throw new InputException(
                    table.name() + ": " + demand.label()
                            + " seems to be positive to discharge; add --positive discharge, or --positive charge if it is not.");
        }
    }

    private static String cureOfDirection(String column) {
        return " as " + Places.quote(column) + " directs it. If that column is no direction, add --" + Direction.KEY
                + " none";
    }

    private static String cure(VoltageMoves.Conflict conflict, boolean signed, boolean discharges) {
        String giveSign = "make discharges negative, or name a column of C and D with --" + Direction.KEY;
        if (!conflict.throughout()) {
            return " here, and with it elsewhere. As the column has no sign, " + giveSign;
        }
        String flag = discharges
                ? ". If positive charges the cell, give --positive charge instead"
                : ". If positive discharges the cell, as in PyBaMM, add --positive discharge";
        return signed ? flag : flag + "; but if the column has no sign and the cell goes both ways, " + giveSign;
    }

    private static InputException lacks(Table table, String what) {
        return new InputException(table.name() + " has no column of " + what
                + "; give it a header such as Time [s],Current [A],Voltage [V], or name its columns with --time-column and"
                + " --amps-column or --watts-column.");
    }
}
