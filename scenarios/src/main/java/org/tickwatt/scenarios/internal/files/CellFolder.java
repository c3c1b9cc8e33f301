package org.tickwatt.scenarios.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.Laboratory;
import org.tickwatt.cells.internal.Profile;
import org.tickwatt.inputs.internal.Spelling;

/** Writes the results of one cell's run through a lab profile. */
public final class CellFolder {
    private static final List<String> WRITTEN = List.of(Folders.CELL, Folders.SUMMARY, Folders.INPUTS, Folders.REPORT);
    private static final List<CsvFile.Column<Laboratory.Point>> COLUMNS = List.of(
            new CsvFile.Column<>("time_s", point -> CsvFile.formatSeconds(point.seconds())),
            CsvFile.Column.number("amps", Laboratory.Point::amps),
            CsvFile.Column.number("watts", point -> point.amps() * point.volts()),
            CsvFile.Column.number("volts", Laboratory.Point::volts),
            CsvFile.Column.number("temp_c", Laboratory.Point::celsius),
            CsvFile.Column.number("soc", Laboratory.Point::soc),
            CsvFile.Column.number("measured_volts", Laboratory.Point::measuredVolts),
            new CsvFile.Column<>(
                    "limit", point -> point.limit().map(Spelling::of).orElse("")));

    private final Path folder;
    private final CellSummary.Setup setup;

    private int rows;
    private int curtailedRows;
    private @Nullable Double firstCurtailedS;
    private double soc;
    private double maxTempC = Double.NEGATIVE_INFINITY;
    private final DoubleSummaryStatistics errorsMv = new DoubleSummaryStatistics();
    private double squares;

    public CellFolder(Path folder, CellSummary.Setup setup) {
        this.folder = folder;
        this.setup = setup;
    }

    /** Without {@code force}, only results of this very setup and data make way. The caller holds the folder's lock. */
    public void clear(List<Path> inputs, boolean force, Consumer<String> warnings) {
        String listing = Checksums.listing(Checksums.ofAll(
                inputs.stream().map(file -> file.toAbsolutePath().normalize())));
        if (!force && Folders.firstResult(folder).isPresent() && !holdsTheSame(listing)) {
            throw Folders.holdsOtherResults(folder);
        }
        Folders.clear(folder, inputs, WRITTEN::contains, warnings);
        Folders.write(folder.resolve(Folders.INPUTS), listing);
    }

    private boolean holdsTheSame(String listing) {
        if (Folders.holdsOnly(folder, Folders.INPUTS, listing)) {
            return true;
        }
        Path summary = folder.resolve(Folders.SUMMARY);
        return Folders.holdsCell(folder)
                && Folders.read(folder.resolve(Folders.INPUTS)).equals(Optional.of(listing))
                && (!Files.exists(summary)
                        || setup.equals(Json.read(summary, CellSummary.class).setup()));
    }

    public CellSummary write(Laboratory laboratory, Profile profile, List<String> warnings) {
        try (CsvFile<Laboratory.Point> table = new CsvFile<>(folder.resolve(Folders.CELL), COLUMNS)) {
            laboratory.run(profile, setup.startSoc(), point -> {
                table.add(point);
                count(point);
            });
        }
        boolean measured = errorsMv.getCount() > 0;
        CellSummary summary = new CellSummary(
                Summary.FORMAT,
                setup,
                laboratory.capacityAh(),
                laboratory.ratedWh(),
                rows,
                curtailedRows,
                firstCurtailedS,
                soc,
                maxTempC,
                measured ? Math.sqrt(squares / (double) errorsMv.getCount()) : null,
                measured ? errorsMv.getAverage() : null,
                measured ? Math.max(errorsMv.getMax(), -errorsMv.getMin()) : null,
                List.copyOf(warnings));
        Json.write(folder.resolve(Folders.SUMMARY), summary);
        return summary;
    }

    private void count(Laboratory.Point point) {
        double errorMv = 1000 * (point.volts() - point.measuredVolts());
        if (rows++ > 0 && !Double.isNaN(errorMv)) {
            errorsMv.accept(errorMv);
            squares += errorMv * errorMv;
        }
        if (point.limit().isPresent() && curtailedRows++ == 0) {
            firstCurtailedS = point.seconds();
        }
        soc = point.soc();
        maxTempC = Math.max(maxTempC, point.celsius());
    }
}
