package org.tickwatt.inputs.internal.tables;

import java.nio.charset.Charset;
import java.util.Optional;
import org.tickwatt.inputs.internal.notation.Numbers;
import org.tickwatt.settings.Settings;

/** The settings that say how to open any data file. Each is needed only where the file itself does not tell. */
public record FileOptions(
        Optional<String> sheet, Optional<String> entry, Optional<Charset> encoding, Numbers.Mark decimal) {
    public static FileOptions read(Settings settings) {
        return new FileOptions(
                optional(settings, "sheet"),
                optional(settings, "entry"),
                optional(settings, "encoding").map(name -> charset(settings, name)),
                settings.choice("decimal", Numbers.Mark.AUTO));
    }

    public static Optional<String> optional(Settings settings, String key) {
        return settings.has(key) ? Optional.of(settings.text(key)) : Optional.empty();
    }

    private static Charset charset(Settings settings, String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw settings.error("encoding", "is not an encoding that Java knows, such as windows-1250.");
        }
    }
}
