package org.tickwatt.scenarios.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.files.Checksums;
import org.tickwatt.scenarios.internal.files.FolderLock;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Manifest;
import org.tickwatt.scenarios.internal.files.Precedent;
import org.tickwatt.scenarios.internal.files.Summary;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.report.Report;
import org.tickwatt.settings.InputException;

/** The folder of a sweep, a tuning or an explanation. Each finished case is stored at one stroke, so a study can be killed and resumed. */
public final class Study implements AutoCloseable {
    private static final int MAX_WARNINGS = 20;
    private static final int MAX_KEPT_WARNINGS = 200;
    private static final Set<String> FILES =
            Set.of(Folders.STUDY, Folders.INPUTS, Folders.CASE_FOLDER, Folders.CASES, Folders.REPORT);

    /** What a study tells its user while it runs. */
    public interface Watcher {
        void warn(String line);

        /** Once for each case, also for one that was finished before. */
        void finished(boolean earlier);
    }

    public record Options(Path folder, boolean force, Workforce workforce, Watcher watcher) {}

    private final Options options;
    private final Path folder;
    private final Checksums checksums = new Checksums();
    private final Map<Path, String> inputs = new TreeMap<>();
    /** For the report, with files by their names alone. */
    private final Set<String> keptWarnings = new LinkedHashSet<>();

    private final Manifest manifest;
    private final FolderLock lock;

    /** Checks cases before anything runs. Some may be refused, and then fail alone; not all. */
    Study(Options options, Outline outline) throws InterruptedException {
        this.options = options;
        folder = options.folder();
        String fingerprint = outline.origin();
        String plan = fingerprint;
        Set<String> warnings = new LinkedHashSet<>();
        InputException firstError = null;
        Set<String> currencies = new HashSet<>();
        for (Case next : outline.checked()) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            String text = "";
            try {
                Model model = next.model();
                text = model.text();
                currencies.add(model.iso().rules().currency());
                model.inputs().forEach(file -> inputs.put(file, checksums.of(file)));
                model.pluginJars().forEach(file -> inputs.put(file, checksums.of(file)));
                model.warnings().stream()
                        .filter(line -> warnings.size() < MAX_WARNINGS)
                        .forEach(warnings::add);
                model.portableWarnings().stream()
                        .filter(line -> keptWarnings.size() < MAX_KEPT_WARNINGS)
                        .forEach(keptWarnings::add);
            } catch (InputException e) {
                firstError = firstError == null ? e : firstError;
            }
            fingerprint = Outline.chain(fingerprint, next.labels(), text);
            plan = Outline.chain(plan, next.labels(), "");
        }
        if (currencies.isEmpty()) {
            throw Objects.requireNonNull(firstError);
        }
        warnings.forEach(options.watcher()::warn);
        if (firstError != null) {
            options.watcher().warn("some cases will fail; the first: " + firstError.getMessage());
        }
        manifest = new Manifest(
                Summary.FORMAT,
                outline.kind(),
                outline.keys(),
                fingerprint,
                null,
                plan,
                outline.together(),
                currencies.size() == 1 ? currencies.iterator().next() : "money",
                outline.textKeys(),
                null,
                null);
        lock = FolderLock.of(folder);
        try {
            claimFolder(outline);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    private void claimFolder(Outline outline) {
        Path manifestFile = folder.resolve(Folders.STUDY);
        if (!options.force() && Files.exists(manifestFile)) {
            Precedent precedent = new Precedent(folder, outline.draft(), inputs);
            new Resumption(folder, outline, precedent).check(manifest).ifPresent(this::warn);
            Folders.write(folder.resolve(Folders.INPUTS), Checksums.listing(inputs) + precedent.formerPlaces());
            Json.write(
                    manifestFile,
                    manifest.with(Json.read(manifestFile, Manifest.class).best()));
        } else if (!options.force() && Folders.firstResult(folder).isPresent()) {
            throw Folders.holdsOtherResults(folder);
        } else {
            boolean explains = outline.kind().equals(Manifest.EXPLAIN);
            Predicate<String> needed = name -> FILES.contains(name) || (explains && name.equals(Folders.CAUSES));
            Folders.clear(folder, List.copyOf(inputs.keySet()), needed, options.watcher()::warn);
            Json.write(manifestFile, manifest);
            Folders.write(folder.resolve(Folders.INPUTS), Checksums.listing(inputs));
        }
        try {
            Files.createDirectories(folder.resolve(Folders.CASE_FOLDER));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write in " + folder + ": " + e, e);
        }
    }

    /** Tells the user now, and the report's reader later. */
    void warn(String line) {
        options.watcher().warn(line);
        keptWarnings.add(line);
    }

    /** For a warning that the caller tells the user itself. */
    void keep(String warning) {
        keptWarnings.add(warning);
    }

    /** Runs those of the cases that are not stored yet, or that failed. */
    void run(Iterator<Case> cases) throws InterruptedException {
        Map<Integer, CaseFile> running = new HashMap<>();
        options.workforce()
                .run(
                        () -> next(cases, running),
                        result -> store(Objects.requireNonNull(running.remove(result.index()))
                                .with(result)));
    }

    private Optional<Workforce.Job> next(Iterator<Case> cases, Map<Integer, CaseFile> running) {
        while (cases.hasNext()) {
            Case next = cases.next();
            if (summary(next).isPresent()) {
                options.watcher().finished(true);
                continue;
            }
            Model model;
            try {
                model = next.model();
            } catch (InputException e) {
                store(new CaseFile(next, null, e.getMessage(), ""));
                continue;
            }
            for (Path file : model.inputs()) {
                if (!checksums.of(file).equals(inputs.get(file))) {
                    throw new InputException(Places.name(file)
                            + " changed while the study ran. Restore it to go on, or start again with --force.");
                }
            }
            running.put(next.index(), new CaseFile(next, null, null, model.text()));
            return Optional.of(new Workforce.Job(next.index(), model));
        }
        return Optional.empty();
    }

    private void store(CaseFile file) {
        Json.write(Folders.caseFile(folder, file.index()), file);
        options.watcher().finished(false);
    }

    /**
     * Empty if the case failed or has not run. One with other values counts as not run: a search takes another path when
     * a case that failed now succeeds.
     */
    Optional<Summary> summary(Case wanted) {
        return CaseFile.read(Folders.caseFile(folder, wanted.index()))
                .filter(stored -> stored.values().equals(wanted.labels()))
                .map(CaseFile::summary);
    }

    /** Writes the table and the report. Returns how many cases failed. */
    int finish(int cases, Manifest.@Nullable Best best) {
        CaseDigest digest = CaseTable.write(folder, manifest.keys(), cases);
        keptWarnings.addAll(digest.warnings());
        Json.write(folder.resolve(Folders.STUDY), manifest.ended(best, List.copyOf(keptWarnings), digest.hours()));
        Report.write(folder);
        return digest.failed();
    }

    @Override
    public void close() {
        lock.close();
    }
}
