package org.tickwatt.inputs.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;

/** A file as it is now: the key under which what was read from it can be kept. */
public record FileVersion(Path file, long size, FileTime modified) {
    public static FileVersion of(Path file) {
        try {
            return new FileVersion(file, Files.size(file), Files.getLastModifiedTime(file));
        } catch (IOException e) {
            throw Places.unreadable(file, e);
        }
    }
}
