package org.tickwatt.market.internal;

import java.util.List;
import java.util.function.ObjLongConsumer;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;

/** How the market and one resource exchange prices, offers and awards. */
public interface Counter {
    void publish(Context context, Bulletin bulletin);

    /** In {@code onStart}. The handler also gets the time at which the offers were sent. */
    void listen(Context context, ObjLongConsumer<Tender> handler);

    void award(Context context, Awards awards);

    /** A battery's links. */
    record Direct(Link<Bulletin> prices, Link<Tender> offers, List<Link<Awards>> awards) implements Counter {
        @Override
        public void publish(Context context, Bulletin bulletin) {
            context.send(prices, bulletin);
        }

        @Override
        public void listen(Context context, ObjLongConsumer<Tender> handler) {
            context.listen(offers, (c, tender) -> handler.accept(tender, c.sentMicros()));
        }

        @Override
        public void award(Context context, Awards won) {
            context.send(awards, won);
        }
    }
}
