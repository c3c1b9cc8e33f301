package org.tickwatt.inputs.internal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Settings;

/** Chooses among plug-ins by the type that a scenario names. */
public final class Providers {
    static final String ADVICE = "A plug-in needs --plugins DIR.";

    private Providers() {}

    /** Finds the provider of the type that {@code key} holds, and has it read the rest of the settings. */
    public static <P, R> R configure(
            List<P> providers,
            Function<P, String> typeOf,
            List<String> otherTypes,
            Settings settings,
            String key,
            String type,
            Function<P, R> configure) {
        List<P> matches =
                providers.stream().filter(p -> typeOf.apply(p).equals(type)).toList();
        if (matches.isEmpty()) {
            List<String> types = Stream.concat(providers.stream().map(typeOf), otherTypes.stream())
                    .sorted()
                    .toList();
            String advice = settings instanceof ConfigSettings own ? own.session.pluginAdvice.get() : ADVICE;
            throw settings.error(key, "cannot be " + Places.quote(type) + Spelling.hint(type, types) + " " + advice);
        }
        if (matches.size() > 1) {
            throw settings.error(
                    key,
                    "is claimed by both " + matches.get(0).getClass().getName() + " and "
                            + matches.get(1).getClass().getName() + "; remove or rename one.");
        }
        try {
            return configure.apply(matches.get(0));
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            InputException error = settings.error(key, "is " + type + ", which failed on these settings: " + e);
            error.addSuppressed(e);
            throw error;
        }
    }
}
