package org.tickwatt.market.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Remote;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.protocol.Observation;
import org.tickwatt.market.protocol.ObservingGenerator;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Settings;

/** A closed loop whose signal a program or a Python function sets at every step. */
public record RemoteSignal(Remote remote, Duration heldFor) implements SignalSource {
    /** A type of signal that is always such a loop. */
    public static SignalProvider provider(String type, Function<Settings, Remote> remote) {
        return new SignalProvider() {
            @Override
            public String type() {
                return type;
            }

            @Override
            public SignalSource configure(Settings settings) {
                return configureFor(settings, Duration.ofSeconds(2));
            }

            @Override
            public SignalSource configureFor(Settings settings, Duration step) {
                return new RemoteSignal(remote.apply(settings), step);
            }
        };
    }

    @Override
    public boolean closedLoop() {
        return true;
    }

    @Override
    public SignalGenerator open(Instant start, RandomGenerator random) {
        return new Generator(random);
    }

    private final class Generator implements ObservingGenerator {
        private final RandomGenerator random;
        private volatile @Nullable Dialogue dialogue;
        private double value;

        Generator(RandomGenerator random) {
            this.random = random;
        }

        @Override
        public void observe(Observation known) {
            Dialogue open = dialogue;
            if (open == null) {
                open = remote.dialogue(
                        "signal",
                        random,
                        greeting -> known.members()
                                .forEach(greeting.put("step_s", Dialogue.seconds(Time.micros(heldFor)))
                                        .putArray("members")::add));
                dialogue = open;
            }
            double asked = open.ask(request(known)).only(List.of("value")).number("value");
            // A controller's output saturates: no more than the whole award can be called.
            value = Math.max(-1, Math.min(1, asked));
        }

        @Override
        public double next() {
            return value;
        }

        @Override
        public void close() {
            Dialogue open = dialogue;
            if (open != null) {
                open.close();
            }
        }
    }

    private static ObjectNode request(Observation known) {
        ObjectNode request = Dialogue.request("step", known.nowMicros());
        known.frequencyErrorHz().ifPresent(hz -> request.put("frequency_error_hz", hz));
        ArrayNode metered = request.putArray("metered_mw");
        ArrayNode basePoint = request.putArray("base_point_mw");
        ArrayNode up = request.putArray("up_mw");
        ArrayNode down = request.putArray("down_mw");
        for (int member = 0; member < known.members().size(); member++) {
            metered.add(known.reading(member).meteredMw());
            basePoint.add(known.reading(member).basePointMw());
            Position held = known.awards(member);
            up.add(sideMw(held, known.products(), Product.Direction.UP));
            down.add(sideMw(held, known.products(), Product.Direction.DOWN));
        }
        return request;
    }

    private static double sideMw(Position held, List<Product> products, Product.Direction side) {
        double mw = 0;
        for (Product product : products) {
            mw += product.serves(side) ? held.mw(product) : 0;
        }
        return mw;
    }
}
