package org.tickwatt.scenarios.internal.report;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.files.CellSummary;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.settings.InputException;

/** What the report of one cell's run through a lab profile shows. */
@SuppressWarnings("ArrayRecordComponent") // Filled once, and written as JSON.
record CellPage(
        CellSummary summary,
        Warnings warnings,
        int rowsPerPoint,
        double[] seconds,
        Bins volts,
        Bins measured,
        Bins errorMv,
        Bins amps,
        Bins tempC,
        Bins soc) {
    private static final int MAX_POINTS = 20_000;

    static CellPage read(Path folder) {
        Path file = folder.resolve(Folders.SUMMARY);
        CellSummary summary = Json.read(file, CellSummary.class);
        Report.requireFormat(summary.format(), file);
        if (summary.rows() < 1 || summary.setup() == null) {
            throw new InputException(Places.name(file) + " is damaged: it is not the summary of a cell's run.");
        }
        int stride = (summary.rows() - 1) / MAX_POINTS + 1;
        int points = (summary.rows() - 1) / stride + 1;
        CellPage page = new CellPage(
                summary,
                Warnings.of(summary.warnings()),
                stride,
                new double[points],
                new Bins(points),
                new Bins(points),
                new Bins(points),
                new Bins(points),
                new Bins(points),
                new Bins(points));
        AtomicInteger rows = new AtomicInteger();
        ResultTable.forEach(folder.resolve(Folders.CELL), row -> page.add(row, rows.getAndIncrement()));
        if (rows.get() < summary.rows()) {
            throw new InputException(Places.name(folder.resolve(Folders.CELL))
                    + " has fewer rows than its summary says; was the file changed?");
        }
        return page;
    }

    private void add(ResultTable.Row row, int index) {
        if (index >= summary.rows()) {
            throw row.damaged("there are more rows than the summary says");
        }
        int point = index / rowsPerPoint;
        seconds[point] = row.number("time_s");
        volts.add(point, row.number("volts"));
        measured.add(point, row.number("measured_volts"));
        errorMv.add(point, index == 0 ? Double.NaN : 1000 * (row.number("volts") - row.number("measured_volts")));
        amps.add(point, row.number("amps"));
        tempC.add(point, row.number("temp_c"));
        soc.add(point, row.number("soc"));
    }
}
