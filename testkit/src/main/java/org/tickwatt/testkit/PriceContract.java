package org.tickwatt.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceProvider;
import org.tickwatt.market.PriceSource;

/** What Tickwatt relies on in a price source. */
public abstract class PriceContract {
    /** For subclasses. */
    protected PriceContract() {}

    /** The provider under test. */
    protected abstract PriceProvider provider();

    /** Valid settings in HOCON, without {@code type}. */
    protected String settings() {
        return "";
    }

    /** The series to ask for. */
    protected PriceKind kind() {
        return PriceKind.REGULATION;
    }

    @Test
    final void isFoundByServiceLoader() {
        Contracts.assertRegistered(PriceProvider.class, provider());
    }

    @Test
    final void givesAFiniteValueForEveryHourItCovers() {
        for (double value : values(source())) {
            assertTrue(Double.isFinite(value), () -> "a price was " + value);
        }
    }

    @Test
    final void repeatsForTheSameSeedHoweverOftenItIsOpened() {
        PriceSource source = source();
        assertArrayEquals(
                values(source), values(source), "keep state in the opened series, and draw only from the given stream");
    }

    private PriceSource source() {
        return Contracts.configure(settings(), settings -> provider().configure(settings, kind()));
    }

    private static double[] values(PriceSource source) {
        return DoubleStream.generate(source.open(Contracts.start(source.coverage()), RandomStream.of(1)))
                .limit(Contracts.hours(source.coverage(), 17_520))
                .toArray();
    }
}
