package org.tickwatt.scenarios.internal.cli;

import java.nio.file.Path;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Writes report.html again from a folder of results.")
final class ReportCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The results of a run, a sweep or a tuning.")
    private Path folder = Path.of("");

    @Override
    public Integer call() {
        out().println(Places.name(Report.write(folder)));
        return 0;
    }
}
