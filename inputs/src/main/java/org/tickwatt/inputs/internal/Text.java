package org.tickwatt.inputs.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.tickwatt.settings.InputException;

/** Finds the encoding of a text file from its first bytes. */
public final class Text {
    private Text() {}

    /** @param markBytes the length of the byte-order mark */
    record Encoding(Charset charset, int markBytes) {
        /** Bytes alone cannot tell one Windows code page from another. */
        boolean assumed() {
            return charset.name().equals("windows-1252");
        }
    }

    static Encoding detect(byte[] head, boolean whole, Optional<Charset> declared) {
        if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
            return new Encoding(StandardCharsets.UTF_8, 3);
        }
        if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return new Encoding(Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE"), 4);
        }
        if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
            return new Encoding(head[0] == (byte) 0xFF ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 2);
        }
        if (declared.isPresent()) {
            return new Encoding(declared.get(), 0);
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
            return new Encoding(zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 0);
        }
        boolean utf8 = !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), whole)
                .isError();
        return new Encoding(utf8 ? StandardCharsets.UTF_8 : Charset.forName("windows-1252"), 0);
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
            throw new InputException(name + " cannot be read: " + e.getMessage(), e);
        }
        if (bytes.length > maxBytes) {
            throw new InputException(name + " is larger than the limit of " + (maxBytes >> 20) + " MB.");
        }
        Encoding encoding = detect(bytes, true, Optional.empty());
        String text = new String(bytes, encoding.markBytes(), bytes.length - encoding.markBytes(), encoding.charset());
        if (text.indexOf(0) >= 0) {
            throw new InputException(name + " is not a text file.");
        }
        if (encoding.assumed()) {
            warnings.accept(name + " is not UTF-8, and was read as Windows-1252; save it as UTF-8 if names look wrong");
        }
        return text.replace("\r\n", "\n").replace('\r', '\n');
    }

    static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
