package org.tickwatt.inputs.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The lines of a pipe that are not blank, in UTF-8 and up to a length. */
final class LineReader {
    static final class TooLong extends IOException {
        private static final long serialVersionUID = 1;
    }

    private final InputStream in;
    private final int maxBytes;
    private final byte[] buffer = new byte[1 << 16];
    private int from;
    private int to;

    LineReader(InputStream in, int maxBytes) {
        this.in = in;
        this.maxBytes = maxBytes;
    }

    /** Waits for a whole line. Empty at the end. */
    Optional<String> next() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        while (from < to || fill()) {
            int end = from;
            while (end < to && buffer[end] != '\n') {
                end++;
            }
            line.write(buffer, from, end - from);
            from = Math.min(end + 1, to);
            if (line.size() > maxBytes) {
                throw new TooLong();
            }
            if (end < to) {
                String text = line.toString(StandardCharsets.UTF_8);
                if (!text.isBlank()) {
                    return Optional.of(text);
                }
                line.reset();
            }
        }
        return Optional.empty();
    }

    /** The beginning of a line that has come already. It does not wait. */
    Optional<String> waiting() throws IOException {
        while (from < to || (in.available() > 0 && fill())) {
            String text = new String(buffer, from, to - from, StandardCharsets.UTF_8);
            from = to;
            if (!text.isBlank()) {
                return text.strip().lines().findFirst();
            }
        }
        return Optional.empty();
    }

    private boolean fill() throws IOException {
        from = 0;
        to = Math.max(0, in.read(buffer));
        return to > 0;
    }
}
