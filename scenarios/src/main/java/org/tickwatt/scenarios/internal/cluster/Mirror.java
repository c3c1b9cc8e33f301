package org.tickwatt.scenarios.internal.cluster;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.tickwatt.scenarios.internal.files.Checksums;

/** A worker's copy of the coordinator's files, in a temporary folder. No path that it is sent can lead out of that. */
final class Mirror implements AutoCloseable {
    @FunctionalInterface
    interface Source {
        byte[] read(String sum, long offset) throws InterruptedException;
    }

    private final Path root;
    private final Set<Wire.Input> present = new HashSet<>();

    Mirror() {
        try {
            root = Files.createTempDirectory("tickwatt-worker");
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make a temporary folder: " + e.getMessage(), e);
        }
    }

    Path locate(Path remote) {
        Path local = root;
        for (Path name : remote.normalize()) {
            local = name.toString().equals("..") ? local : local.resolve(name.toString());
        }
        return local;
    }

    synchronized void fill(Wire.Task task, Source source, boolean executable) throws InterruptedException {
        try {
            for (String folder : task.folders()) {
                Files.createDirectories(locate(Path.of(folder)));
            }
            for (Wire.Input input : task.inputs()) {
                if (!present.contains(input)) {
                    Path file = locate(Path.of(input.path()));
                    copy(input, file, source);
                    file.toFile().setExecutable(executable);
                    present.add(input);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot store a data file in " + root + ": " + e.getMessage(), e);
        }
    }

    private static void copy(Wire.Input input, Path file, Source source) throws IOException, InterruptedException {
        Files.createDirectories(file.getParent());
        try (OutputStream out = new FileOutputStream(file.toFile())) {
            for (long offset = 0; offset < input.size(); offset += Coordinator.CHUNK_BYTES) {
                out.write(source.read(input.sum(), offset));
            }
        }
        if (!new Checksums().of(file).equals(input.sum())) {
            throw new IOException(input.path() + " arrived with another checksum");
        }
    }

    @Override
    public void close() {
        try (Stream<Path> files = Files.walk(root)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot remove " + root + ": " + e.getMessage(), e);
        }
    }
}
