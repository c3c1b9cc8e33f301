package org.tickwatt.cells.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.cells.internal.bpx.BpxFile;
import org.tickwatt.cells.internal.physics.Chemistry;
import org.tickwatt.inputs.internal.FileVersion;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.settings.Settings;

/** Finds the BPX cell that a setting names. The last few are kept, since a fleet or a sweep names the same again. */
final class CellFiles {
    private static final int KEPT = 8;
    private static final Map<FileVersion, Optional<Loaded>> RECENT = new LinkedHashMap<>();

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

    static synchronized Optional<Loaded> load(Path file) {
        Optional<Loaded> cell = RECENT.computeIfAbsent(
                FileVersion.of(file), version -> BpxFile.read(file).map(Loaded::new));
        if (RECENT.size() > KEPT) {
            RECENT.remove(RECENT.keySet().iterator().next());
        }
        return cell;
    }
}
