package org.tickwatt.cells.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tickwatt.cells.internal.lab.Measure;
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
        Measure.Column time = Measure.TIME.find(table, settings).orElseThrow(() -> lacks(table, "seconds"));
        Optional<Measure.Column> amps =
                settings.has(Measure.POWER.key()) ? Optional.empty() : Measure.CURRENT.find(table, settings);
        Measure.Column demand =
                amps.or(() -> Measure.POWER.find(table, settings)).orElseThrow(() -> lacks(table, "amperes or watts"));
        Optional<Measure.Column> volts = Measure.VOLTAGE.find(table, settings);
        List<Row> rows = new ArrayList<>();
        table.forEach(line -> {
            Row row = new Row(
                    time.of(line),
                    demand.of(line),
                    volts.filter(column -> !line.isMissing(column.index()))
                            .map(column -> column.of(line))
                            .orElse(Double.NaN));
            check(row, rows, line);
            rows.add(row);
        });
        if (rows.size() < 2) {
            throw new InputException(table.name() + " needs two rows or more; the first only marks the start.");
        }
        String reading = table.name() + ": time from " + time.label() + ", " + (amps.isPresent() ? "current" : "power")
                + " from " + demand.label()
                + volts.map(column -> ", measured voltage from " + column.label())
                        .orElse(", and no measured voltage");
        return new Profile(amps.isPresent() ? Drive.CURRENT : Drive.POWER, List.copyOf(rows), reading);
    }

    private static void check(Row row, List<Row> before, Table.Row line) {
        if (!before.isEmpty() && row.seconds() < before.get(before.size() - 1).seconds()) {
            throw line.error("the time goes back; it must count from the start of the test, not of each step.");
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

    private static InputException lacks(Table table, String what) {
        return new InputException(table.name() + " has no column of " + what
                + "; give it a header such as Time [s],Current [A],Voltage [V], or name its columns with --time-column and"
                + " --amps-column or --watts-column.");
    }
}
