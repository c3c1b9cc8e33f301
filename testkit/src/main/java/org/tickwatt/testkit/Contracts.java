package org.tickwatt.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Hocon;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.market.Coverage;

/** What the contracts share. */
final class Contracts {
    private Contracts() {}

    /** Reads the settings as a scenario does, refusing keys that the provider does not ask for. */
    static <T> T configure(String settings, Function<? super ConfigSettings, T> provider) {
        Session session = new Session(true, path -> path);
        var object = Hocon.resolve(Hocon.parseText(settings, "settings()", warning -> {}), "settings()");
        T source = provider.apply(session.open(object.root(), List.of()));
        session.rejectUnknownKeys();
        return source;
    }

    static Instant start(Coverage coverage) {
        return coverage instanceof Coverage.Dated dated ? dated.first() : Instant.parse("2017-01-01T00:00:00Z");
    }

    /** The hours to try: all that there are, up to a limit. */
    static int hours(Coverage coverage, int most) {
        if (coverage instanceof Coverage.Dated dated && dated.end().isPresent()) {
            return (int) Math.min(
                    most, Duration.between(dated.first(), dated.end().get()).toHours());
        }
        return coverage instanceof Coverage.Undated undated ? (int) Math.min(most, undated.hours()) : most;
    }

    static <P> void assertRegistered(Class<P> kind, P provider) {
        assertTrue(
                ServiceLoader.load(kind).stream().anyMatch(found -> found.type().equals(provider.getClass())),
                "list it in META-INF/services/" + kind.getName());
    }
}
