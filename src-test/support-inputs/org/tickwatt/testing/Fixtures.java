package org.tickwatt.testing;

import com.typesafe.config.Config;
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
            return read(Hocon.parseFile(file, session::warn, f -> {}), session, reader);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** For settings that name no file. It writes none. */
    public static <T> T read(String text, Function<Settings, T> reader) {
        Session session = new Session(true, path -> path);
        return read(Hocon.parseText(text, "study.conf", session::warn), session, reader);
    }

    public static <T> T read(Path folder, String text, Function<Settings, T> reader) {
        return read(folder, text, new Session(true, path -> path), reader);
    }

    private static <T> T read(Config config, Session session, Function<Settings, T> reader) {
        T result = reader.apply(session.open(Hocon.resolve(config, "study.conf").root(), List.of()));
        session.rejectUnknownKeys();
        return result;
    }
}
