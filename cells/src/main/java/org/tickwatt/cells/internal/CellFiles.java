package org.tickwatt.cells.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.tickwatt.cells.internal.bpx.BpxFile;
import org.tickwatt.cells.internal.physics.Chemistry;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.settings.Settings;

/** Finds the BPX cell that a setting names. */
final class CellFiles {
    private static final RecentFiles<Optional<Loaded>> RECENT =
            new RecentFiles<>(file -> BpxFile.read(file).map(Loaded::new));

    record Loaded(Chemistry chemistry, List<String> warnings) {
        Loaded(BpxFile file) {
            this(new Chemistry(file.parameters()), file.warnings());
        }
    }

    private static final class BuiltIn {
        static final Loaded CELL = new Loaded(BpxFile.builtIn());
    }

    private CellFiles() {}

    /** Empty if {@code cell} is absent, or of the paper's kind. */
    static Optional<Chemistry> bpx(Settings parent) {
        if (!parent.has("cell") || parent.hasSection("cell")) {
            return Optional.empty();
        }
        String name = parent.text("cell");
        Optional<Loaded> found = name.equals(BpxFile.BUILT_IN)
                ? Optional.of(BuiltIn.CELL)
                : Spelling.isPath(name) ? load(parent.path("cell")) : Optional.empty();
        found.ifPresent(cell -> cell.warnings().forEach(parent::warn));
        return found.map(Loaded::chemistry);
    }

    static Loaded builtIn() {
        return BuiltIn.CELL;
    }

    static Optional<Loaded> load(Path file) {
        return RECENT.get(file);
    }
}
