package org.tickwatt.market.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.random.RandomGenerator;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.sources.Droop;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** The reserves that are called by the frequency where a plant stands, and not by the ISO's signal. */
public final class LocalDroop {
    /** Its own values are zero: each area's frequency gives them. */
    record Source(Droop.Curve curve, Duration heldFor) implements SignalSource {
        @Override
        public SignalGenerator open(Instant start, RandomGenerator random) {
            return () -> 0;
        }

        @Override
        public boolean closedLoop() {
            return true;
        }
    }

    private record Called(Product product, Droop.Curve curve) {}

    private final Called[] reserves;

    public LocalDroop(Iso iso) {
        reserves = iso.services().stream()
                .flatMap(service -> service.signal() instanceof Source local
                        ? service.products().stream().map(product -> new Called(product, local.curve()))
                        : null)
                .toArray(Called[]::new);
    }

    public List<Product> products() {
        return List.of(reserves).stream().map(Called::product).toList();
    }

    /** The signal, with these reserves called as their curves say at this frequency. */
    public Dispatch at(double errorHz, Dispatch signal) {
        Position perMw = signal.perMw();
        for (Called reserve : reserves) {
            double call = reserve.product().call(0 - reserve.curve().discharge(1000 * errorHz));
            perMw = call == perMw.mw(reserve.product()) ? perMw : perMw.with(reserve.product(), call);
        }
        return new Dispatch(perMw);
    }
}
