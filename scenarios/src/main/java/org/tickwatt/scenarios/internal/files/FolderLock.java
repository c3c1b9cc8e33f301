package org.tickwatt.scenarios.internal.files;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.InputException;

/** The right to write in a results folder. The system holds it for the process, so a kill leaves nothing that blocks. */
public final class FolderLock implements AutoCloseable {
    private static final String NAME = ".tickwatt.lock";
    /** A process loses its lock when it closes any handle on the file, so it must not open a second one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final RandomAccessFile file;

    private FolderLock(Path path, RandomAccessFile file) {
        this.path = path;
        this.file = file;
    }

    /** Makes the folder if need be, and refuses one that is in use. */
    public static FolderLock of(Path folder) {
        return tryFor(folder)
                .orElseThrow(() -> new InputException(Places.name(folder)
                        + " is in use by another run, study or report; wait for it to end, or choose another folder."));
    }

    /** Empty if the folder is in use. */
    static Optional<FolderLock> tryFor(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Path path = folder.toRealPath().resolve(NAME);
            if (!HELD.add(path)) {
                return Optional.empty();
            }
            Optional<FolderLock> lock = Optional.empty();
            try {
                lock = take(path);
                return lock;
            } finally {
                if (lock.isEmpty()) {
                    HELD.remove(path);
                }
            }
        } catch (IOException e) {
            throw Folders.unusable(folder, e);
        }
    }

    private static Optional<FolderLock> take(Path path) throws IOException {
        while (true) {
            Optional<Object> before = identity(path);
            RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
            boolean locked = lock(file, path);
            // The last holder removes the file, and a lock on a removed file would exclude nobody.
            if (locked && before.isPresent() && before.equals(identity(path))) {
                return Optional.of(new FolderLock(path, file));
            }
            file.close();
            if (!locked) {
                return Optional.empty();
            }
        }
    }

    private static boolean lock(RandomAccessFile file, Path path) {
        try {
            return file.getChannel().tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            LoggerFactory.getLogger(FolderLock.class)
                    .warn("{} cannot be locked ({}); let no other run write there", path.getParent(), e.getMessage());
            return true;
        }
    }

    private static Optional<Object> identity(Path path) throws IOException {
        try {
            Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
            return Optional.of(key == null ? path : key);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        try {
            boolean removed = path.toFile().delete();
            file.close();
            if (!removed) {
                // Windows removes a file only once nobody has it open.
                path.toFile().delete();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            HELD.remove(path);
        }
    }
}
