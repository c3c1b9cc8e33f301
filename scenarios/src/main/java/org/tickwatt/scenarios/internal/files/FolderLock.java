package org.tickwatt.scenarios.internal.files;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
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

    /** By the folder as its holder names it. */
    private static final Map<Path, FolderLock> BY_FOLDER = new ConcurrentHashMap<>();

    private final Path folder;
    private final Path path;
    private final RandomAccessFile file;
    /** No other file can get this while ours is open, even once ours is removed. */
    private final Object identity;

    private FolderLock(Path folder, Path path, RandomAccessFile file, Object identity) {
        this.folder = folder;
        this.path = path;
        this.file = file;
        this.identity = identity;
    }

    /**
     * Refuses a folder that this process locked, and that has been removed or moved since. What stands under its name
     * now may be another run's.
     */
    static void requireNotLost(Path folder) {
        FolderLock lock = BY_FOLDER.get(folder.toAbsolutePath());
        if (lock != null && !lock.isAt(lock.folder.resolve(NAME))) {
            String message =
                    Places.name(folder) + " was removed or replaced while it was being written, so nothing more"
                            + " goes there; start again, with a folder that nothing else uses.";
            throw new UncheckedIOException(message, new NoSuchFileException(lock.path.toString()));
        }
    }

    private boolean isAt(Path place) {
        try {
            return identity(place).equals(Optional.of(identity));
        } catch (IOException noFolderThere) {
            return false;
        }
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
                lock = take(folder.toAbsolutePath(), path);
                lock.ifPresent(taken -> BY_FOLDER.put(taken.folder, taken));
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

    private static Optional<FolderLock> take(Path folder, Path path) throws IOException {
        while (true) {
            Optional<Object> before = identity(path);
            RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
            boolean locked = lock(file, path);
            // The last holder removes the file, and a lock on a removed file would exclude nobody.
            if (locked && before.isPresent() && before.equals(identity(path))) {
                return Optional.of(new FolderLock(folder, path, file, before.get()));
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
            return Optional.of(key == null ? path.toRealPath() : key);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        try {
            // In a folder that was removed and taken, the file of this name is another's lock.
            boolean remains = isAt(path) && !path.toFile().delete();
            file.close();
            if (remains) {
                // Windows removes a file only once nobody has it open.
                path.toFile().delete();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            BY_FOLDER.remove(folder, this);
            HELD.remove(path);
        }
    }
}
