package org.tickwatt.testing;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;

/** Damages a file in a few random places, for fuzz runs. Set -Dfuzz.tries for a longer one. */
public final class Mutations {
    private static final List<String> TOKENS = List.of(
            "",
            "\n",
            ",",
            ";",
            "\"",
            "-",
            "0",
            "9",
            ".",
            ":",
            "/",
            " ",
            "\t",
            "1e999",
            "99999999999999999999",
            "NaN",
            "null",
            "{",
            "}",
            "[",
            "]",
            "=",
            "${",
            "[]",
            "{}",
            "24:00",
            "0s",
            "-1",
            "true",
            "\u0000",
            "é");

    private Mutations() {}

    public static byte[] mutate(byte[] original, SplittableRandom random) {
        byte[] bytes = original;
        for (int edits = random.nextInt(1, 4); edits > 0 && bytes.length > 0; edits--) {
            int from = random.nextInt(bytes.length);
            int until = Math.min(bytes.length, from + random.nextInt(random.nextInt(4) == 0 ? 30 : 3));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(bytes, 0, from);
            switch (random.nextInt(6)) {
                case 0 -> out.write(random.nextInt(256));
                case 1 -> {
                    int start = random.nextInt(bytes.length);
                    out.write(bytes, start, Math.min(bytes.length - start, random.nextInt(40)));
                }
                default ->
                    out.writeBytes(TOKENS.get(random.nextInt(TOKENS.size())).getBytes(StandardCharsets.UTF_8));
            }
            out.write(bytes, until, bytes.length - until);
            bytes = out.toByteArray();
        }
        return bytes;
    }
}
