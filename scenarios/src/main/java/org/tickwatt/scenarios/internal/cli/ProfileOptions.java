package org.tickwatt.scenarios.internal.cli;

import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.Profile;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.settings.InputException;
import picocli.CommandLine.Option;

/** A lab profile, and what its file does not tell by itself. Each option but the first is a key of a data file. */
final class ProfileOptions {
    @Option(
            names = "--profile",
            required = true,
            paramLabel = "CSV",
            description = "A table of seconds, amperes or watts, and perhaps measured volts.")
    private Path file = Path.of("");

    @Option(names = "--time-column", paramLabel = "NAME", description = "A header, or a position from 1.")
    private @Nullable String time;

    @Option(names = "--amps-column", paramLabel = "NAME", description = "The same, for the current.")
    private @Nullable String amps;

    @Option(
            names = "--watts-column",
            paramLabel = "NAME",
            description = "The same, for a power in place of the current.")
    private @Nullable String watts;

    @Option(names = "--volts-column", paramLabel = "NAME", description = "The same, for the measured voltage; or none.")
    private @Nullable String volts;

    @Option(
            names = "--direction-column",
            paramLabel = "NAME",
            description = "The same, for a column of C and D, or of such words; or none.")
    private @Nullable String direction;

    @Option(
            names = "--positive",
            paramLabel = "charge|discharge",
            description = "What a positive current or power does. Default: charge.")
    private @Nullable String positive;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Sets the profile's decimal, encoding, sheet or entry.")
    private Map<String, String> keys = new LinkedHashMap<>();

    Path file() {
        return file;
    }

    Profile read(Consumer<String> warnings) {
        if (amps != null && watts != null) {
            throw new InputException("--amps-column and --watts-column cannot both drive the cell; give one.");
        }
        if (positive != null && !positive.matches("charge|discharge")) {
            throw new InputException("--positive is " + Places.quote(positive) + "; it must be charge or discharge.");
        }
        Places.whyNoFile(file).ifPresent(why -> {
            throw new InputException(Places.name(file) + " " + why + ".");
        });
        Map<String, String> given = new TreeMap<>(keys);
        given.put("path", file.toString());
        given.compute("time-column", (key, old) -> time);
        given.compute("amps-column", (key, old) -> amps);
        given.compute("watts-column", (key, old) -> watts);
        given.compute("volts-column", (key, old) -> volts);
        given.compute("direction-column", (key, old) -> direction);
        given.compute("positive", (key, old) -> positive);
        Session session = new Session();
        Profile profile = Profile.read(session.open(ConfigValueFactory.fromMap(given, "--set"), List.of()));
        session.rejectUnknownKeys();
        session.warnings().forEach(warnings);
        return profile;
    }
}
