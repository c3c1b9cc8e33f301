package org.tickwatt.scenarios.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.files.Checksums;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Manifest;
import org.tickwatt.scenarios.internal.files.Summary;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.report.Report;
import org.tickwatt.settings.InputException;

/** The folder of a sweep or a tuning. Each finished case is stored at one stroke, so a study can be killed and resumed. */
public final class Study {
    private static final int MAX_WARNINGS = 20;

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
    private final Manifest manifest;

    /** Checks the given cases before anything runs. Some may be refused, and then fail alone; not all. */
    Study(Options options, String kind, List<String> keys, Iterator<Case> cases, String plan) {
        this.options = options;
        folder = options.folder();
        String fingerprint = Checksums.ofText(kind + keys + plan);
        Set<String> warnings = new LinkedHashSet<>();
        InputException firstError = null;
        boolean anyValid = false;
        while (cases.hasNext()) {
            Case next = cases.next();
            String text = "";
            try {
                Model model = next.model();
                text = model.text();
                anyValid = true;
                model.inputs().forEach(file -> inputs.put(file, checksums.of(file)));
                model.pluginJars().forEach(file -> inputs.put(file, checksums.of(file)));
                model.warnings().stream()
                        .filter(line -> warnings.size() < MAX_WARNINGS)
                        .forEach(warnings::add);
            } catch (InputException e) {
                firstError = firstError == null ? e : firstError;
            }
            fingerprint = Checksums.ofText(fingerprint + next.labels() + text);
        }
        if (!anyValid) {
            throw Objects.requireNonNull(firstError);
        }
        warnings.forEach(options.watcher()::warn);
        if (firstError != null) {
            options.watcher().warn("some cases will fail; the first: " + firstError.getMessage());
        }
        manifest = new Manifest(Summary.FORMAT, kind, keys, fingerprint, null);
        claimFolder();
    }

    private void claimFolder() {
        String listing = checksums.listing(inputs.keySet());
        Path manifestFile = folder.resolve(Folders.STUDY);
        if (!options.force() && Files.exists(manifestFile)) {
            if (!manifest.fingerprint()
                    .equals(Json.read(manifestFile, Manifest.class).fingerprint())) {
                throw Folders.occupied(folder, "holds the cases of a study whose scenario has changed since");
            }
            changedInput().ifPresent(file -> {
                throw Folders.occupied(folder, "holds cases that were run before " + Places.name(file) + " changed");
            });
        } else if (!options.force() && Folders.firstResult(folder).isPresent()) {
            throw Folders.holdsOtherResults(folder);
        } else {
            Folders.clear(folder, List.copyOf(inputs.keySet()));
            Json.write(manifestFile, manifest);
        }
        Folders.write(folder.resolve(Folders.INPUTS), listing);
        try {
            Files.createDirectories(folder.resolve(Folders.CASE_FOLDER));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write in " + folder + ": " + e, e);
        }
    }

    /** The list is missing only if the study was killed before its first case. */
    private Optional<Path> changedInput() {
        try {
            Path list = folder.resolve(Folders.INPUTS);
            if (!Files.exists(list)) {
                return Optional.empty();
            }
            List<String> lines = Files.readAllLines(list);
            return inputs.entrySet().stream()
                    .filter(input -> !lines.contains(input.getValue() + "  " + input.getKey()))
                    .map(Map.Entry::getKey)
                    .findFirst();
        } catch (IOException e) {
            throw new InputException(Places.name(folder.resolve(Folders.INPUTS)) + " cannot be read: " + e, e);
        }
    }

    /** Runs those of the cases that are not stored yet, or that failed. */
    void run(Iterator<Case> cases) throws InterruptedException {
        Map<Integer, CaseFile> running = new HashMap<>();
        options.workforce().run(() -> next(cases, running), result -> {
            CaseFile begun = Objects.requireNonNull(running.remove(result.index()));
            store(new CaseFile(begun.index(), begun.values(), result.summary(), result.error(), begun.scenario()));
        });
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
                store(new CaseFile(next.index(), next.labels(), null, e.getMessage(), ""));
                continue;
            }
            for (Path file : model.inputs()) {
                if (!checksums.of(file).equals(inputs.get(file))) {
                    throw new InputException(Places.name(file)
                            + " changed while the study ran. Restore it to go on, or start again with --force.");
                }
            }
            running.put(next.index(), new CaseFile(next.index(), next.labels(), null, null, model.text()));
            return Optional.of(new Workforce.Job(next.index(), model));
        }
        return Optional.empty();
    }

    private void store(CaseFile file) {
        Json.write(CaseFile.in(folder, file.index()), file);
        options.watcher().finished(false);
    }

    /**
     * Empty if the case failed or has not run. A file that a power cut damaged counts as not run, as does one with other values: a search takes another path when a case that failed now succeeds.
     */
    Optional<Summary> summary(Case wanted) {
        try {
            Path file = CaseFile.in(folder, wanted.index());
            return Files.exists(file)
                    ? Optional.of(Json.read(file, CaseFile.class))
                            .filter(stored -> stored.values().equals(wanted.labels()))
                            .map(CaseFile::summary)
                    : Optional.empty();
        } catch (InputException damaged) {
            return Optional.empty();
        }
    }

    /** Writes the table and the report. Returns how many cases failed. */
    int finish(int cases, Manifest.@Nullable Best best) {
        int failed = CaseTable.write(folder, manifest.keys(), cases);
        Json.write(
                folder.resolve(Folders.STUDY),
                new Manifest(manifest.format(), manifest.kind(), manifest.keys(), manifest.fingerprint(), best));
        Report.write(folder);
        return failed;
    }
}
