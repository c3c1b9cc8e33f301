package org.tickwatt.scenarios.internal.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.report.StudyReader;
import org.tickwatt.scenarios.internal.study.LocalWorkforce;
import org.tickwatt.scenarios.internal.study.Study;
import org.tickwatt.scenarios.internal.study.Workforce;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What sweeping, tuning and explaining share. */
abstract class StudyCommand extends Subcommand {
    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private Jobs jobs = new Jobs();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The results folder. Finished cases in it are kept.")
    private Path out = Path.of("");

    @Option(names = "--force", description = "Replace other results in the folder, and start again.")
    private boolean force;

    private int finished;
    private int kept;

    final Workforce local() {
        return new LocalWorkforce(jobs.count());
    }

    final Study.Options options(Workforce workforce, Progress progress) {
        return new Study.Options(out, force, workforce, new Study.Watcher() {
            @Override
            public void warn(String line) {
                StudyCommand.this.warn(line);
            }

            @Override
            public void finished(boolean earlier) {
                kept += earlier ? 1 : 0;
                progress.set(++finished);
            }
        });
    }

    final void printTable() {
        StudyTable.print(StudyReader.read(out), out());
    }

    /** Returns the exit status. */
    final int conclude(int cases, int failed) {
        out().println(String.format(Locale.ROOT, "%,d cases", cases)
                + (kept == 0 ? "" : ", " + kept + " of them kept from before")
                + (failed == 0 ? "" : "; " + failed + " failed (see the error column)")
                + ": " + Places.name(out.resolve(Folders.CASES)));
        err().println("Report: " + Places.name(out.resolve(Folders.REPORT)));
        return failed == 0 ? 0 : Main.FAILED;
    }
}
