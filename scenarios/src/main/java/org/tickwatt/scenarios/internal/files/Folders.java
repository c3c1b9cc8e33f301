package org.tickwatt.scenarios.internal.files;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.InputException;

/** The files of a results folder, and the care with which they are replaced. */
public final class Folders {
    public static final String SUMMARY = "summary.json";
    public static final String HOURS = "hours.csv";
    public static final String PERIODS = "periods.csv";
    public static final String YEARS = "years.csv";
    public static final String SERVICES = "services.csv";
    public static final String MARKET = "market.csv";
    public static final String OFFERS = "offers.csv";
    public static final String LINKS = "links.csv";
    public static final String TICKS = "ticks.csv";
    public static final String MESSAGES = "messages.csv";
    public static final String SOLVES = "solves.csv";
    public static final String FREQUENCY = "frequency.csv";
    public static final String SAMPLE_HOUR = "sample-hour.csv";
    public static final String SAMPLE_MESSAGES = "sample-messages.csv";
    public static final String SAMPLE_FREQUENCY = "sample-frequency.csv";
    public static final String SAMPLE_WORST_HOUR = "sample-worst-hour.csv";
    public static final String SAMPLE_EXCURSION = "sample-excursion.csv";
    public static final String SCENARIO = "scenario.conf";
    public static final String INPUTS = "inputs.sha256";
    public static final String TIMING = "timing.json";
    public static final String REPORT = "report.html";
    public static final String CELL = "cell.csv";
    public static final String STUDY = "study.json";
    public static final String CASES = "cases.csv";
    public static final String CAUSES = "causes.csv";
    public static final String CASE_FOLDER = "cases";

    private static final String CELL_HEAD = "time_s,amps,watts,volts,temp_c,soc,measured_volts,";
    private static final int HEAD_BYTES = 1024;
    private static final Pattern CASE_FILE = Pattern.compile("\\d{6,}\\.json(\\.part)?");

    /** A result file, and how it begins. One of this name that begins otherwise is the user's own. */
    private record Result(String name, String head) {}

    /** The manifest of a study comes last, so that one that is killed while clearing is still known for what it is. */
    private static final List<Result> ALL = List.of(
            new Result(SUMMARY, "\\{\\s+\"format\""),
            new Result(HOURS, "battery,hour,time,band_mw,"),
            new Result(PERIODS, "battery,.*band_mw"),
            new Result(YEARS, "battery,year,revenue_usd,"),
            new Result(SERVICES, "battery,service,time,"),
            new Result(MARKET, "hour,time,requirement_mw,"),
            new Result(OFFERS, "battery,hour,time,direction,"),
            new Result(LINKS, "battery,link,sender,"),
            new Result(TICKS, "battery,time_s,signal,"),
            new Result(MESSAGES, "battery,link,sender,"),
            new Result(SOLVES, "battery,hour,solve_s"),
            new Result(FREQUENCY, "time_s,error_mhz"),
            new Result(SAMPLE_HOUR, "battery,hour,time_s,"),
            new Result(SAMPLE_MESSAGES, "battery,link,sender,"),
            new Result(SAMPLE_FREQUENCY, "time_s,error_mhz"),
            new Result(SAMPLE_WORST_HOUR, "battery,hour,step,"),
            new Result(SAMPLE_EXCURSION, "area,time_s,error_mhz,"),
            new Result(SCENARIO, "batteries \\{(}\nclock \\{|\n {4}\\S+ \\{\n {8}[\\w-]+=\\S)"),
            new Result(INPUTS, "\\\\?[0-9a-f]{64}  "),
            new Result(TIMING, "\\{\\s+\"wall_s\""),
            new Result(REPORT, "(?s).*<title>Tickwatt"),
            new Result(CELL, CELL_HEAD),
            new Result(CAUSES, "battery,cause,loss_usd,"),
            new Result(CASES, "case,"),
            new Result(STUDY, "\\{\\s+\"format\""));

    private Folders() {}

    /** The first file here that has the name of a result. */
    public static Optional<String> firstResult(Path folder) {
        return results(folder).stream().findFirst();
    }

    /** Whether a command got no further than its first file, as on a full disk, and would write that again as it is. */
    static boolean holdsOnly(Path folder, String name, String text) {
        return results(folder).equals(List.of(name))
                && read(folder.resolve(name)).equals(Optional.of(text));
    }

    private static List<String> results(Path folder) {
        Stream<String> files = ALL.stream()
                .map(Result::name)
                .filter(name -> name.equals(CELL) ? holdsCell(folder) : Files.exists(folder.resolve(name)));
        return Stream.concat(files, caseFiles(folder).isEmpty() ? Stream.empty() : Stream.of(CASE_FOLDER))
                .toList();
    }

    /** Whether the results are those of one cell in a lab. A user's own file may well be called {@code cell.csv}. */
    public static boolean holdsCell(Path folder) {
        Path file = folder.resolve(CELL);
        try {
            return Files.isRegularFile(file) && Files.size(file) > 0 && begins(file, CELL_HEAD);
        } catch (IOException e) {
            throw unusable(folder, e);
        }
    }

    public static Path caseFile(Path folder, int index) {
        return folder.resolve(CASE_FOLDER).resolve(String.format(Locale.ROOT, "%06d.json", index));
    }

    /** In the order of their numbers, with any that a kill left half written. */
    public static List<Path> caseFiles(Path folder) {
        Path cases = folder.resolve(CASE_FOLDER);
        try (Stream<Path> files = Files.isDirectory(cases) ? Files.list(cases) : Stream.empty()) {
            return files.filter(file ->
                            CASE_FILE.matcher(file.getFileName().toString()).matches())
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw unusable(folder, e);
        }
    }

    public static InputException holdsOtherResults(Path folder) {
        return occupied(folder, "holds other results (" + firstResult(folder).orElseThrow() + ")");
    }

    public static InputException occupied(Path folder, String what) {
        return new InputException(
                Places.name(folder) + " " + what + "; choose another --out, or add --force to replace them.");
    }

    static InputException unusable(Path folder, IOException cause) {
        String why = cause instanceof FileAlreadyExistsException inTheWay
                ? inTheWay.getFile() + " is a file"
                : cause instanceof AccessDeniedException denied
                        ? "there is no permission for " + denied.getFile()
                        : cause.getMessage();
        return new InputException(
                Places.name(folder) + " cannot be used as the results folder: " + why + "; choose another.", cause);
    }

    /**
     * Removes earlier results. The user's own files stay; one that has the name of a result is renamed if need be.
     *
     * @param needed whether the new results may need a name
     */
    public static void clear(Path folder, List<Path> inputs, Predicate<String> needed, Consumer<String> warnings) {
        try {
            Map<Path, Boolean> ours = new LinkedHashMap<>();
            for (Result result : ALL) {
                Path file = folder.resolve(result.name());
                boolean wrote = Files.isRegularFile(file) && begins(file, result.head());
                if (Files.exists(file) && (wrote || needed.test(result.name()))) {
                    requireNoInput(file, inputs);
                    ours.put(file, wrote);
                }
            }
            for (Path file : caseFiles(folder)) {
                Files.delete(file);
            }
            Path cases = folder.resolve(CASE_FOLDER);
            if (Files.isDirectory(cases, LinkOption.NOFOLLOW_LINKS)) {
                // This fails, as it should, if the user keeps something there.
                cases.toFile().delete();
            } else if (Files.isRegularFile(cases) && needed.test(CASE_FOLDER)) {
                requireNoInput(cases, inputs);
                setAside(cases, warnings);
            }
            for (Map.Entry<Path, Boolean> file : ours.entrySet()) {
                if (file.getValue()) {
                    Files.delete(file.getKey());
                } else {
                    setAside(file.getKey(), warnings);
                }
            }
        } catch (IOException e) {
            throw unusable(folder, e);
        }
    }

    private static void requireNoInput(Path file, List<Path> inputs) throws IOException {
        for (Path input : inputs) {
            if (input.toRealPath().startsWith(file.toRealPath())) {
                throw new InputException("this run reads " + Places.name(file)
                        + ", which its results would replace; choose another --out.");
            }
        }
    }

    /** An empty file is what a kill or a full disk leaves. */
    private static boolean begins(Path file, String head) throws IOException {
        try (InputStream in = new FileInputStream(file.toFile())) {
            String text = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8);
            return text.isEmpty() || Pattern.compile(head).matcher(text).lookingAt();
        }
    }

    private static void setAside(Path file, Consumer<String> warnings) throws IOException {
        Path place = file.resolveSibling("own-" + file.getFileName());
        for (int number = 2; Files.exists(place, LinkOption.NOFOLLOW_LINKS); number++) {
            place = file.resolveSibling("own-" + number + "-" + file.getFileName());
        }
        Files.move(file, place);
        warnings.accept(Places.name(file) + " has the name of a result but is none; it is now " + Places.name(place));
    }

    /** Replaces the file at one stroke, so that it is never seen half written. */
    public static void write(Path file, String text) {
        replace(file, part -> {
            try (OutputStream out = new FileOutputStream(part.toFile())) {
                out.write(text.getBytes(StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw unwritable(file, e);
            }
        });
    }

    /** Has a file written under another name, and moves it into place once it is whole. */
    public static void replace(Path file, Consumer<Path> writer) {
        Path part = file.resolveSibling(file.getFileName() + ".part");
        requireOwnFolder(file);
        try {
            writer.accept(part);
            requireOwnFolder(file);
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw unwritable(file, e);
        } finally {
            part.toFile().delete();
        }
    }

    /** Comes before every write by name. A study's lock covers its folder of cases too. */
    static void requireOwnFolder(Path file) {
        Path folder = file.resolveSibling("");
        FolderLock.requireNotLost(folder);
        if (folder.endsWith(CASE_FOLDER)) {
            FolderLock.requireNotLost(folder.resolveSibling(""));
        }
    }

    static UncheckedIOException unwritable(Path file, IOException cause) {
        return new UncheckedIOException("cannot write " + file + ": " + cause.getMessage(), cause);
    }

    /** Empty if there is no such file. */
    public static Optional<String> read(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream in = new FileInputStream(file.toFile())) {
            return Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw Places.unreadable(file, e);
        }
    }
}
