package org.tickwatt.market.protocol;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.tickwatt.actors.Time;

/**
 * A message as a {@link Tap} sees it: the numbers that it carries, in the sign of the results.
 *
 * @param labels what each value is of, such as a product
 * @param delayMicros for how long the tap holds it back, on top of the link's own delay; zero as it comes
 */
public record Packet(long sentMicros, List<String> labels, List<Double> values, long delayMicros) {
    /** Refuses a value that is not finite, more or fewer values than labels, and a delay that is negative or above a day. */
    public Packet {
        labels = List.copyOf(labels);
        values = List.copyOf(values);
        if (values.size() != labels.size()) {
            throw new IllegalArgumentException(
                    "a packet has " + values.size() + " values where " + labels.size() + " belong");
        }
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("a packet cannot carry " + value);
            }
        }
        if (delayMicros < 0 || delayMicros > 24 * Time.HOUR) {
            throw new IllegalArgumentException(
                    "a packet's delay must be from 0 to 24 hours, not " + Time.seconds(delayMicros) + " s");
        }
    }

    /** Its only value; throws {@link IllegalStateException} if it has more or none. */
    public double value() {
        if (values.size() != 1) {
            throw new IllegalStateException("this packet has " + values.size() + " values; use values() or map()");
        }
        return values.get(0);
    }

    /** The same with each value changed. */
    public Packet map(DoubleUnaryOperator change) {
        return withValues(values.stream().map(change::applyAsDouble).toList());
    }

    /** The same with other values. */
    public Packet withValues(List<Double> others) {
        return new Packet(sentMicros, labels, others, delayMicros);
    }

    /** The same, held back for this long. */
    public Packet withDelay(long micros) {
        return new Packet(sentMicros, labels, values, micros);
    }
}
