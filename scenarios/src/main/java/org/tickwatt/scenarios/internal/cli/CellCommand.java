package org.tickwatt.scenarios.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.Heat;
import org.tickwatt.cells.internal.Laboratory;
import org.tickwatt.cells.internal.Profile;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.scenarios.internal.files.CellFolder;
import org.tickwatt.scenarios.internal.files.CellSummary;
import org.tickwatt.scenarios.internal.files.CsvFile;
import org.tickwatt.scenarios.internal.files.FolderLock;
import org.tickwatt.scenarios.internal.report.Report;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Range;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "cell",
        description = "Runs one BPX cell through a lab profile, and compares it with the measured voltage.")
final class CellCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A BPX file, or lg-m50.")
    private String cell = "";

    @Mixin
    private ProfileOptions profileOptions = new ProfileOptions();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The results folder.")
    private Path out = Path.of("");

    @Option(names = "--force", description = "Replace other results in the folder.")
    private boolean force;

    @Option(
            names = "--model",
            paramLabel = "M",
            description = "spm, spme, dfn or reduced. Default: spme, or spm for a file without an electrolyte.")
    private @Nullable String model;

    @Option(names = "--soc", paramLabel = "X", description = "At the start. Default: 1.")
    private double soc = 1;

    @Option(names = "--ambient-c", paramLabel = "T", description = "The ambient temperature. Default: 25.")
    private double ambientC = Heat.OFF.ambientC();

    @Option(
            names = "--transfer-w-m2k",
            paramLabel = "H",
            description = "Lets the cell warm, with this heat transfer to ambient. By default it is held at ambient.")
    private @Nullable Double transferWM2k;

    @Override
    public Integer call() {
        require("--soc", soc, Range.FRACTION);
        Laboratory laboratory = new Laboratory(cell, fidelity(), heat());
        List<String> warnings = new ArrayList<>();
        Consumer<String> warn = line -> {
            warn(line);
            warnings.add(line);
        };
        laboratory.warnings().forEach(warn);
        Profile profile = profileOptions.read(warn);
        err().println(profile.reading());
        List<Path> inputs = Stream.concat(laboratory.file().stream(), Stream.of(profileOptions.file()))
                .toList();
        CellFolder folder = new CellFolder(
                out,
                new CellSummary.Setup(
                        cell, laboratory.fidelity().toString(), profile.reading(), soc, ambientC, transferWM2k));
        try (FolderLock unused = FolderLock.of(out)) {
            folder.clear(inputs, force, this::warn);
            tell(folder.write(laboratory, profile, warnings));
            err().println("Results and report: " + Places.name(Report.write(out)));
        }
        return 0;
    }

    private Optional<Fidelity> fidelity() {
        return Optional.ofNullable(model)
                .map(given -> Spelling.constant(Fidelity.class, given.toLowerCase(Locale.ROOT))
                        .orElseThrow(() -> new InputException("--model cannot be " + Places.quote(given)
                                + Spelling.hint(given, Spelling.ofAll(Fidelity.class)))));
    }

    private Heat heat() {
        require("--ambient-c", ambientC, Heat.AMBIENTS);
        if (transferWM2k == null) {
            return Heat.heldAt(ambientC);
        }
        require("--transfer-w-m2k", transferWM2k, Heat.TRANSFERS);
        return new Heat(ambientC, OptionalDouble.of(transferWM2k), Heat.HOTTEST_C);
    }

    private static void require(String option, double value, Range range) {
        if (!range.contains(value)) {
            throw new InputException(option + " is " + Places.number(value) + "; it must be " + range + ".");
        }
    }

    private void tell(CellSummary summary) {
        if (summary.firstCurtailedS() != null) {
            warn("the cell could not follow " + summary.curtailedRows()
                    + (summary.curtailedRows() == 1 ? " row, at " : " rows, the first at ")
                    + CsvFile.formatSeconds(summary.firstCurtailedS())
                    + " s, and took what it could; cell.csv names the limit."
                    + " Check --soc and --positive");
        }
        out().printf(
                        Locale.ROOT,
                        "%s, %.4f Ah: %d rows, to soc %.4f, at most %.2f °C%n",
                        summary.setup().model(),
                        summary.capacityAh(),
                        summary.rows(),
                        summary.finalSoc(),
                        summary.maxTempC());
        if (summary.rmsMv() != null) {
            out().printf(
                            Locale.ROOT,
                            "Error against the measured voltage: %.1f mV RMS, %.1f mV at worst%n",
                            summary.rmsMv(),
                            summary.maxErrorMv());
        }
    }
}
