package org.tickwatt.market.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tickwatt.actors.Context;
import org.tickwatt.market.Reading;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Observation;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** What the dispatcher of a closed loop has heard from each member and from the market. */
final class ControlRoom {
    private final List<Dispatcher.Feedback> feedback;
    private final Optional<GridWatch> watch;
    private final List<String> members;
    private final double[] meteredMw;
    private final double[] basePointMw;
    private final long[] measuredMicros;
    private final Awards[] awards;
    private long nowMicros;

    ControlRoom(List<Dispatcher.Feedback> feedback, Optional<GridWatch> watch) {
        this.watch = watch;
        this.feedback = feedback;
        members = feedback.stream().map(Dispatcher.Feedback::member).toList();
        meteredMw = new double[feedback.size()];
        basePointMw = new double[feedback.size()];
        measuredMicros = new long[feedback.size()];
        awards = new Awards[feedback.size()];
        Arrays.fill(awards, Awards.NONE);
    }

    void listen(Context context) {
        for (int i = 0; i < feedback.size(); i++) {
            int member = i;
            Dispatcher.Feedback links = feedback.get(i);
            context.collect(links.meter(), (reading, micros) -> hear(member, micros, reading));
            context.listen(links.registry(), (c, end) -> hear(member, Long.MAX_VALUE, new Reading(0, 0)));
            context.listen(links.awards(), (c, won) -> awards[member] = awards[member].and(won, c.nowMicros()));
        }
    }

    private void hear(int member, long micros, Reading reading) {
        if (micros >= measuredMicros[member]) {
            measuredMicros[member] = micros;
            meteredMw[member] = reading.meteredMw();
            basePointMw[member] = reading.basePointMw();
        }
    }

    void advanceTo(long micros) {
        nowMicros = micros;
    }

    /** For the signal that these reserves follow. It stays up to date. */
    Observation view(List<Product> products) {
        return new Observation() {
            @Override
            public long nowMicros() {
                return nowMicros;
            }

            @Override
            public List<Product> products() {
                return products;
            }

            @Override
            public List<String> members() {
                return members;
            }

            @Override
            public Reading reading(int member) {
                return new Reading(meteredMw[member], basePointMw[member]);
            }

            @Override
            public Position awards(int member) {
                return measuredMicros[member] == Long.MAX_VALUE ? Position.NONE : awards[member].at(nowMicros);
            }

            @Override
            public OptionalDouble frequencyErrorHz() {
                return watch.isPresent() ? OptionalDouble.of(watch.get().errorHz()) : OptionalDouble.empty();
            }
        };
    }
}
