package org.tickwatt.scenarios.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.files.FolderLock;
import org.tickwatt.scenarios.internal.report.Report;
import org.tickwatt.settings.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Writes report.html again from a folder of results.")
final class ReportCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The results of a run, a study or a cell.")
    private Path folder = Path.of("");

    @Override
    public Integer call() {
        if (!Files.isDirectory(folder)) {
            throw new InputException(Places.name(folder) + " is not a results folder: "
                    + (Files.exists(folder) ? "it is a file." : "it does not exist."));
        }
        try (FolderLock unused = FolderLock.of(folder)) {
            out().println(Places.name(Report.write(folder)));
        }
        return 0;
    }
}
