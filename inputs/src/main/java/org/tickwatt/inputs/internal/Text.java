package org.tickwatt.inputs.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.tickwatt.inputs.internal.tables.Encoding;
import org.tickwatt.settings.InputException;

/** Reads text files in whichever encoding they have. */
public final class Text {
    private Text() {}

    /** A file that comes with Tickwatt, beside this class in the jar. */
    public static String resource(Class<?> beside, String name) {
        try (InputStream in = beside.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException("the jar lacks " + name);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A small file, with its line ends made {@code \n}. */
    public static String readAll(Path file, int maxBytes, Consumer<String> warnings) {
        String name = Places.name(file);
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(maxBytes + 1);
        } catch (NoSuchFileException e) {
            throw new InputException(name + " does not exist.", e);
        } catch (IOException e) {
            throw Places.unreadable(file, e);
        }
        if (bytes.length > maxBytes) {
            throw new InputException(name + " is larger than the limit of " + (maxBytes >> 20) + " MB.");
        }
        Encoding encoding = Encoding.detect(bytes, true, Optional.empty());
        String text = new String(bytes, encoding.markBytes(), bytes.length - encoding.markBytes(), encoding.charset());
        if (text.indexOf(0) >= 0) {
            throw new InputException(name + " is not a text file.");
        }
        if (encoding.assumed()) {
            warnings.accept(name + " is not UTF-8, and was read as Windows-1252; save it as UTF-8 if names look wrong");
        }
        return text.replace("\r\n", "\n").replace('\r', '\n');
    }
}
