package org.tickwatt.cells.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.tickwatt.cells.internal.bpx.BpxFile;
import org.tickwatt.cells.internal.physics.LabCell;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.InputException;

/** Runs one new BPX cell through a profile. It knows no cut-offs or levels, and the cell does not age. */
public final class Laboratory {
    private static final double MAX_STEP_SECONDS = 2;

    /**
     * The cell at one row of the profile.
     *
     * @param measuredVolts NaN if there is none
     * @param limit what kept the cell from following the profile since the row before
     */
    public record Point(
            double seconds,
            double amps,
            double volts,
            double celsius,
            double soc,
            double measuredVolts,
            Optional<Bound> limit) {}

    private final CellFiles.Loaded cell;
    private final Optional<Path> file;
    private final Fidelity fidelity;
    private final Heat heat;

    /** @param name the built-in cell's, or a file's */
    public Laboratory(String name, Optional<Fidelity> model, Heat heat) {
        file = name.equals(BpxFile.BUILT_IN) ? Optional.empty() : Optional.of(existing(name));
        cell = file.map(Laboratory::load).orElseGet(CellFiles::builtIn);
        fidelity = model.orElse(BpxModels.usual(cell.chemistry()));
        this.heat = heat;
        BpxModels.lackFor(cell.chemistry(), fidelity)
                .or(() -> BpxModels.lackFor(cell.chemistry(), heat))
                .ifPresent(lack -> {
                    throw new InputException(lack);
                });
    }

    private static Path existing(String name) {
        Path path = Path.of(name);
        Places.whyNoFile(path).ifPresent(why -> {
            throw new InputException(Places.name(path) + " " + why + "; name a BPX file, or " + BpxFile.BUILT_IN + ".");
        });
        return path;
    }

    private static CellFiles.Loaded load(Path path) {
        return CellFiles.load(path)
                .orElseThrow(() -> new InputException(Places.name(path)
                        + " is not a BPX file: it has no \"Parameterisation\" and no \"BPX\" version."));
    }

    /** Empty for the built-in cell. */
    public Optional<Path> file() {
        return file;
    }

    public Fidelity fidelity() {
        return fidelity;
    }

    public List<String> warnings() {
        return cell.warnings();
    }

    public double capacityAh() {
        return cell.chemistry().parameters.capacityAh();
    }

    public double ratedWh() {
        return cell.chemistry().ratedWh;
    }

    /** A point for each row. The first is the cell at rest. */
    public void run(Profile profile, double soc, Consumer<Point> points) {
        LabCell bench = new LabCell(cell.chemistry().assembly(fidelity), heat, profile.drive(), soc);
        Storage storage = bench.storage();
        double now = profile.rows().get(0).seconds();
        boolean started = false;
        for (Profile.Row row : profile.rows()) {
            double span = row.seconds() - now;
            int steps = started ? Math.max(1, (int) Math.ceil(span / MAX_STEP_SECONDS)) : 0;
            Bound limit = null;
            for (int step = 0; step < steps; step++) {
                storage.step(row.demand(), span / steps);
                limit = storage.bound() == null ? limit : storage.bound();
            }
            Condition state = storage.condition();
            points.accept(new Point(
                    row.seconds(),
                    bench.amps(),
                    storage.volts().orElseThrow(),
                    state.celsius().orElseThrow(),
                    state.soc(),
                    row.volts(),
                    Optional.ofNullable(limit)));
            now = row.seconds();
            started = true;
        }
    }
}
