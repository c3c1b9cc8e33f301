package org.tickwatt.scenarios.internal.model;

import java.util.List;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Channel;
import org.tickwatt.market.internal.Delay;
import org.tickwatt.market.internal.Span;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * How one link treats its messages. Loss is a two-state chain; independent loss is the case in which the state does
 * not matter.
 *
 * @param lossAfterDelivery the chance of a loss after a message that got through
 */
public record LinkSpec(Delay delay, double lossAfterDelivery, double lossAfterLoss, List<Span> outages) {
    static final LinkSpec IDEAL = new LinkSpec(new Delay.Fixed(0), 0, 0, List.of());

    private enum LossType {
        INDEPENDENT,
        BURST
    }

    static LinkSpec read(Settings settings) {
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

    /** Whether every message arrives, and after the same delay. */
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
