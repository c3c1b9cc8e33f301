package org.tickwatt.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.tickwatt.inputs.internal.Hocon;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.settings.Settings;

/** Reads HOCON as a scenario file in some folder would be read. */
public final class Fixtures {
    private Fixtures() {}

    public static <T> T read(Path folder, String text, Session session, Function<Settings, T> reader) {
        try {
            Path file = Files.writeString(folder.resolve("study.conf"), text);
            T result = reader.apply(session.open(
                    Hocon.resolve(Hocon.parseFile(file, session::warn, f -> {}), "study.conf")
                            .root(),
                    List.of()));
            session.rejectUnknownKeys();
            return result;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static <T> T read(Path folder, String text, Function<Settings, T> reader) {
        return read(folder, text, new Session(true, path -> path), reader);
    }
}
