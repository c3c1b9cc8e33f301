package org.tickwatt.scenarios.internal.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Text;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Manifest;
import org.tickwatt.scenarios.internal.files.Summary;
import org.tickwatt.settings.InputException;

/** Makes {@code report.html} from the files in a results folder, and from nothing else. */
public final class Report {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    private Report() {}

    /** Has Jackson study the types of a run's summary and report, which it would otherwise do after the run. */
    public static void prepare() {
        Json.MAPPER.writerFor(Summary.class);
        Json.MAPPER.readerFor(Summary.class);
        Json.MAPPER.writerFor(RunPage.class);
    }

    public static Path write(Path folder) {
        boolean study = Files.exists(folder.resolve(Folders.STUDY));
        if (!study && !Files.exists(folder.resolve(Folders.SUMMARY))) {
            throw new InputException(Places.name(folder)
                    + (Files.exists(folder.resolve(Folders.HOURS))
                            ? " has no summary.json: its run was killed. hours.csv holds the hours settled."
                            : " is not a results folder: it has neither summary.json nor study.json."));
        }
        if (study && isExplained(folder)) {
            return write(folder, CausesPage.read(folder), "causes.js");
        }
        if (study) {
            return write(folder, StudyPage.read(folder), "study.js");
        }
        return Folders.holdsCell(folder)
                ? write(folder, CellPage.read(folder), "cell.js")
                : write(folder, RunReader.read(folder), "timing.js", "grid.js", "project.js", "fleet.js", "run.js");
    }

    /** An explanation of which a case failed has no shares, and shows its cases as a sweep does. */
    private static boolean isExplained(Path folder) {
        return Files.exists(folder.resolve(Folders.CAUSES))
                && Manifest.EXPLAIN.equals(
                        Json.read(folder.resolve(Folders.STUDY), Manifest.class).kind());
    }

    private static Path write(Path folder, Object data, String... scripts) {
        try {
            // With every < escaped, no name can close the script element that holds the data.
            String json = Json.MAPPER.writeValueAsString(data).replace("<", "\\u003c");
            String page = resource("page.html")
                    .replace("/*styles*/", resource(UPLOT + "uPlot.min.css") + resource("page.css"))
                    .replace(
                            "/*scripts*/",
                            Stream.concat(
                                            Stream.of(UPLOT + "uPlot.iife.min.js", "page.js", "charts.js"),
                                            Stream.of(scripts))
                                    .map(Report::resource)
                                    .collect(Collectors.joining()))
                    .replace("/*data*/", json);
            Folders.write(folder.resolve(Folders.REPORT), page);
            return folder.resolve(Folders.REPORT);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void requireFormat(int format, Path file) {
        if (format != Summary.FORMAT) {
            throw new InputException(Places.name(file) + " has format " + format
                    + ", and this version of Tickwatt reads format " + Summary.FORMAT + ".");
        }
    }

    private static String resource(String name) {
        return Text.resource(Report.class, name);
    }
}
