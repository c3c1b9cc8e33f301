package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.ConfigUtil;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.internal.Delay;
import org.tickwatt.market.internal.Span;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.market.protocol.TapSource;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * How one link treats its messages. Loss is a two-state chain; independent loss is the case in which the state does
 * not matter.
 *
 * @param lossAfterDelivery the chance of a loss after a message that got through
 * @param tap the user's own, which sees a message after {@code tamper} and before the delay and the loss
 * @param via the network that it then queues for
 */
public record LinkSpec(
        Delay delay,
        double lossAfterDelivery,
        double lossAfterLoss,
        List<Span> outages,
        TamperSpec tamper,
        Optional<TapSource> tap,
        Optional<NetworkSpec> via) {
    static final LinkSpec IDEAL = new LinkSpec(new Delay.Fixed(0), 0, 0, List.of());

    /** Prices leave early enough to get through a full queue, but no earlier than this for its sake. */
    private static final long MAX_QUEUE_ALLOWANCE_MICROS = 5 * Time.MINUTE;

    private LinkSpec(Delay delay, double lossAfterDelivery, double lossAfterLoss, List<Span> outages) {
        this(delay, lossAfterDelivery, lossAfterLoss, outages, TamperSpec.NONE, Optional.empty(), Optional.empty());
    }

    private enum LossType {
        INDEPENDENT,
        BURST
    }

    static LinkSpec read(Settings settings, Optional<TapSource> tap, Map<String, NetworkSpec> networks) {
        LinkSpec line = line(settings);
        Optional<NetworkSpec> via = Optional.empty();
        if (settings.has("via")) {
            String name = settings.text("via");
            via = Optional.of(Optional.ofNullable(networks.get(name))
                    .orElseThrow(() -> settings.error(
                            "via",
                            networks.isEmpty()
                                    ? "names no network; add one, as in networks." + ConfigUtil.joinPath(name)
                                            + ".messages-per-s = 100."
                                    : "names no network" + Spelling.hint(name, networks.keySet()))));
        }
        return new LinkSpec(
                line.delay,
                line.lossAfterDelivery,
                line.lossAfterLoss,
                line.outages,
                TamperSpec.read(settings),
                tap,
                via);
    }

    /** The least time from end to end. */
    long leastMicros() {
        return delay.minMicros() + via.map(NetworkSpec::leastMicros).orElse(0L);
    }

    /** The time to allow for a message that must not be late. */
    long allowanceMicros() {
        return delay.highMicros()
                + Math.min(
                        MAX_QUEUE_ALLOWANCE_MICROS,
                        via.map(NetworkSpec::mostMicros).orElse(0L));
    }

    /** Its own delay and loss. */
    private static LinkSpec line(Settings settings) {
        Delay delay = Delay.read(settings, "delay");
        List<Span> outages =
                settings.sections("outages").stream().map(Span::read).toList();
        if (!settings.hasSection("loss")) {
            double rate = settings.number("loss", 0, Range.FRACTION);
            return new LinkSpec(delay, rate, rate, outages);
        }
        Settings loss = settings.section("loss");
        double rate = loss.number("rate", Range.FRACTION);
        if (loss.choice("type", LossType.class) == LossType.INDEPENDENT) {
            return new LinkSpec(delay, rate, rate, outages);
        }
        double length = loss.number("mean-length", Range.between(1, 1e9));
        if (rate > length / (length + 1)) {
            throw loss.error("rate", "is too high for bursts this short, since one message gets through between two.");
        }
        return new LinkSpec(delay, rate / (length * (1 - rate)), 1 - 1 / length, outages);
    }

    /** Whether every message arrives at once, throughout the run. */
    public static boolean isIdeal(Timeline<LinkSpec> specs) {
        return specs.values().stream().allMatch(IDEAL::equals);
    }

    /** Whether every message arrives as it was sent, and after the same delay. */
    public static boolean isFixed(Timeline<LinkSpec> specs) {
        LinkSpec first = specs.at(0);
        return specs.values().size() == 1
                && first.equals(new LinkSpec(new Delay.Fixed(first.delay.minMicros()), 0, 0, List.of()));
    }

    /** A message meets the settings that hold when it is sent. */
    public static Channel channel(Timeline<LinkSpec> specs) {
        return isFixed(specs) ? Channel.fixed(specs.at(0).delay.minMicros()) : new Unreliable(specs);
    }

    private static final class Unreliable implements Channel {
        private final Timeline<LinkSpec> specs;
        private long sent;
        private boolean lostLast;

        Unreliable(Timeline<LinkSpec> specs) {
            this.specs = specs;
        }

        @Override
        public long delayMicros(long sentMicros, RandomGenerator random) {
            LinkSpec spec = specs.at(sentMicros);
            // Both draws are always made, so that changing the loss leaves the delays as they were.
            long delay = spec.delay.drawMicros(sent++, random);
            lostLast = random.nextDouble() < (lostLast ? spec.lossAfterLoss : spec.lossAfterDelivery);
            for (int i = 0; i < spec.outages.size(); i++) {
                if (spec.outages.get(i).contains(sentMicros)) {
                    return LOST;
                }
            }
            return lostLast ? LOST : delay;
        }

        @Override
        public long minDelayMicros() {
            return specs.values().stream()
                    .mapToLong(spec -> spec.delay.minMicros())
                    .min()
                    .orElseThrow();
        }
    }
}
