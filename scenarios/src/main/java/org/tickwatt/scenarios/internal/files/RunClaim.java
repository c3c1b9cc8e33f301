package org.tickwatt.scenarios.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Model;

/** A folder that one run has to itself, locked and cleared of earlier results. */
public final class RunClaim implements AutoCloseable {
    /** Whether the results in a folder may go. */
    public enum Replace {
        NOTHING,
        /** Those of this very scenario and data, which the run would only write again. */
        SAME,
        ANY
    }

    /** The {@code model} is the one that the {@code draft} gives. */
    public record Request(Draft draft, Model model, Replace replace, Consumer<String> warnings) {
        private Request atMost(Replace limit) {
            return replace.compareTo(limit) > 0 ? new Request(draft, model, limit, warnings) : this;
        }
    }

    private final Path folder;
    private final FolderLock lock;

    private RunClaim(Path folder, FolderLock lock) {
        this.folder = folder;
        this.lock = lock;
    }

    public static RunClaim of(Path folder, Request request) {
        return take(folder, FolderLock.of(folder), request, checksums(request.model()))
                .orElseThrow(() -> Folders.holdsOtherResults(folder));
    }

    /** The first of {@code NAME}, {@code NAME-2} and so on that is not in use, and holds nothing that must stay. */
    public static RunClaim firstFree(Path name, Request request) {
        Map<Path, String> inputs = checksums(request.model());
        for (int number = 1; ; number++) {
            Path folder = number == 1 ? name : name.resolveSibling(name.getFileName() + "-" + number);
            // Leave to replace anything is for the folder that the user had in mind, and for no other.
            Request wish = number == 1 ? request : request.atMost(Replace.SAME);
            // The look before the lock passes over folders that are not ours to write in.
            Optional<RunClaim> claim = isFree(folder, wish, inputs)
                    ? FolderLock.tryFor(folder).flatMap(lock -> take(folder, lock, wish, inputs))
                    : Optional.empty();
            if (claim.isPresent()) {
                return claim.get();
            }
        }
    }

    private static Optional<RunClaim> take(Path folder, FolderLock lock, Request request, Map<Path, String> inputs) {
        Optional<RunClaim> claim = Optional.empty();
        try {
            if (isFree(folder, request, inputs)) {
                Model model = request.model();
                Folders.clear(folder, model.inputs(), name -> isWritten(name, model), request.warnings());
                Folders.write(folder.resolve(Folders.SCENARIO), model.text());
                Folders.write(folder.resolve(Folders.INPUTS), Checksums.listing(inputs));
                claim = Optional.of(new RunClaim(folder, lock));
            }
            return claim;
        } finally {
            if (claim.isEmpty()) {
                lock.close();
            }
        }
    }

    private static boolean isFree(Path folder, Request request, Map<Path, String> inputs) {
        String text = request.model().text();
        if (request.replace() == Replace.ANY
                || Folders.firstResult(folder).isEmpty()
                || Folders.holdsOnly(folder, Folders.SCENARIO, text)) {
            return true;
        }
        if (request.replace() == Replace.NOTHING
                || request.model().measuresSolves()
                || !Files.exists(folder.resolve(Folders.INPUTS))) {
            return false;
        }
        Precedent precedent = new Precedent(folder, request.draft(), inputs);
        return precedent.changedInput().isEmpty()
                && Folders.read(folder.resolve(Folders.SCENARIO))
                        .filter(stored -> stored.equals(text)
                                || precedent
                                        .reread(stored)
                                        .filter(reread -> precedent.agree(reread, text))
                                        .isPresent())
                        .isPresent();
    }

    private static boolean isWritten(String name, Model model) {
        return switch (name) {
            case Folders.CELL, Folders.CASES, Folders.CASE_FOLDER -> false;
            case Folders.TICKS -> model.output().ticks();
            case Folders.FREQUENCY -> model.writesFrequency();
            case Folders.MESSAGES -> model.output().messages();
            case Folders.SOLVES -> model.measuresSolves();
            default -> true;
        };
    }

    private static Map<Path, String> checksums(Model model) {
        return Checksums.ofAll(Stream.concat(model.inputs().stream(), model.pluginJars().stream()));
    }

    public Path folder() {
        return folder;
    }

    /** Throws if the folder has been removed or replaced. */
    public void requireNotLost() {
        FolderLock.requireNotLost(folder);
    }

    @Override
    public void close() {
        lock.close();
    }
}
