package org.tickwatt.scenarios.internal.files;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.InputException;

/** The files of a results folder, and the care with which they are replaced. */
public final class Folders {
    public static final String SUMMARY = "summary.json";
    public static final String HOURS = "hours.csv";
    public static final String MARKET = "market.csv";
    public static final String LINKS = "links.csv";
    public static final String TICKS = "ticks.csv";
    public static final String MESSAGES = "messages.csv";
    public static final String SOLVES = "solves.csv";
    public static final String FREQUENCY = "frequency.csv";
    public static final String SAMPLE_HOUR = "sample-hour.csv";
    public static final String SAMPLE_MESSAGES = "sample-messages.csv";
    public static final String SAMPLE_FREQUENCY = "sample-frequency.csv";
    public static final String SCENARIO = "scenario.conf";
    public static final String INPUTS = "inputs.sha256";
    public static final String TIMING = "timing.json";
    public static final String REPORT = "report.html";
    public static final String STUDY = "study.json";
    public static final String CASES = "cases.csv";
    public static final String CASE_FOLDER = "cases";

    /** The manifest of a study comes last, so that one that is killed while clearing is still known for what it is. */
    private static final List<String> ALL = List.of(
            SUMMARY,
            HOURS,
            MARKET,
            LINKS,
            TICKS,
            MESSAGES,
            SOLVES,
            FREQUENCY,
            SAMPLE_HOUR,
            SAMPLE_MESSAGES,
            SAMPLE_FREQUENCY,
            SCENARIO,
            INPUTS,
            TIMING,
            REPORT,
            CASES,
            CASE_FOLDER,
            STUDY);

    private Folders() {}

    /** The first file here that writing results would replace. */
    public static Optional<String> firstResult(Path folder) {
        return ALL.stream().filter(name -> Files.exists(folder.resolve(name))).findFirst();
    }

    public static InputException holdsOtherResults(Path folder) {
        return occupied(folder, "holds other results (" + firstResult(folder).orElseThrow() + ")");
    }

    public static InputException occupied(Path folder, String what) {
        return new InputException(
                Places.name(folder) + " " + what + "; choose another --out, or add --force to replace them.");
    }

    /** Makes the folder, and removes earlier results from it. Other files stay. */
    public static void clear(Path folder, List<Path> inputs) {
        Path here = folder.toAbsolutePath().normalize();
        for (String name : ALL) {
            if (inputs.contains(here.resolve(name))) {
                throw new InputException("this run reads " + Places.name(folder.resolve(name))
                        + ", which its results would replace; choose another --out.");
            }
        }
        try {
            Files.createDirectories(folder);
            Path cases = folder.resolve(CASE_FOLDER);
            if (Files.isDirectory(cases)) {
                try (Stream<Path> files = Files.list(cases)) {
                    for (Path file : (Iterable<Path>)
                            files.filter(f -> f.getFileName().toString().matches("\\d+\\.json(\\.part)?"))::iterator) {
                        Files.delete(file);
                    }
                }
            }
            for (String name : ALL) {
                Files.deleteIfExists(folder.resolve(name));
            }
        } catch (IOException e) {
            throw new InputException(Places.name(folder) + " cannot be used as the results folder: " + e, e);
        }
    }

    /** Replaces the file at one stroke, so that it is never seen half written. */
    public static void write(Path file, String text) {
        Path part = partOf(file);
        try (OutputStream out = new FileOutputStream(part.toFile())) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
        }
        publish(file);
    }

    public static Path partOf(Path file) {
        return file.resolveSibling(file.getFileName() + ".part");
    }

    /** Moves the finished {@link #partOf} a file into its place. */
    public static void publish(Path file) {
        try {
            Files.move(partOf(file), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    static boolean holds(Path file, String text) {
        try {
            return Arrays.equals(Files.readAllBytes(file), text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            return false;
        }
    }
}
