package org.tickwatt.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;

/** What Tickwatt relies on in a signal generator. */
public abstract class SignalContract {
    /** For subclasses. */
    protected SignalContract() {}

    /** The provider under test. */
    protected abstract SignalProvider provider();

    /** Valid settings in HOCON, without {@code type}. */
    protected String settings() {
        return "";
    }

    @Test
    final void isFoundByServiceLoader() {
        Contracts.assertRegistered(SignalProvider.class, provider());
    }

    @Test
    final void staysWithinPlusAndMinusOne() {
        for (double value : values(source(), 0)) {
            assertTrue(Math.abs(value) <= 1, () -> "the signal reached " + value);
        }
    }

    @Test
    final void repeatsForTheSameSeedHoweverOftenItIsOpened() {
        SignalSource source = source();
        assertArrayEquals(
                values(source, 0),
                values(source, 0),
                "keep state in the generator, and draw only from the given stream");
    }

    @Test
    final void hearsTheFleetOnlyIfItsLoopIsClosed() {
        SignalSource source = source();
        boolean hears = !Arrays.equals(values(source, 0), values(source, 1));
        assertTrue(hears == source.closedLoop(), "closedLoop() must say whether observe() changes the values");
    }

    private SignalSource source() {
        return Contracts.configure(settings(), provider()::configure);
    }

    private static double[] values(SignalSource source, double fleetMw) {
        try (SignalGenerator generator = source.open(Contracts.start(source.coverage()), RandomStream.of(1))) {
            return DoubleStream.generate(() -> {
                        generator.observe(fleetMw);
                        return generator.next();
                    })
                    .limit((long) SignalHour.STEPS * Contracts.hours(source.coverage(), 24))
                    .toArray();
        }
    }
}
