package org.tickwatt.inputs.internal.tables;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * The encoding of a text file, as its first bytes show it.
 *
 * @param markBytes the length of the byte-order mark
 */
public record Encoding(Charset charset, int markBytes) {
    /** Bytes alone cannot tell one Windows code page from another. */
    public boolean assumed() {
        return charset.name().equals("windows-1252");
    }

    public static Encoding detect(byte[] head, boolean whole, Optional<Charset> declared) {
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

    static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
