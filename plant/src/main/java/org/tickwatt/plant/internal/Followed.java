package org.tickwatt.plant.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Phase;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.plant.Telemetry;
import org.tickwatt.plant.followers.Follower;
import org.tickwatt.plant.followers.FollowerSource;
import org.tickwatt.plant.followers.Tick;

/** Orders that reach the battery through a user's follower. */
public final class Followed implements RequestSource {
    private final String name;
    private final Iso iso;
    private final BatteryModel battery;
    private final RequestSource orders;
    private final FollowerSource source;
    private volatile @Nullable Follower follower;
    private double targetMw;

    public Followed(String name, Iso iso, BatteryModel battery, RequestSource orders, FollowerSource source) {
        this.name = name;
        this.iso = iso;
        this.battery = battery;
        this.orders = orders;
        this.source = source;
    }

    @Override
    public void onStart(Context context, Served plant) {
        follower = Objects.requireNonNull(source.open(context.random("follower")), "the source made no follower");
        Ticker ticker = new Ticker(name, iso, orders, plant, (c, tick) -> follow(tick, plant.measure()));
        orders.onStart(context, ticker);
        schedule(context, ticker, 0);
    }

    /** A member's command comes in the same phase. */
    private void schedule(Context context, Ticker ticker, long micros) {
        Ticker.afterArrivals(context, micros, Phase.FOLLOW, c -> {
            ticker.tick(c);
            schedule(c, ticker, micros + iso.grid().stepMicros());
        });
    }

    private void follow(Tick tick, Telemetry now) {
        // A battery that comes back within a step follows its orders until the next.
        targetMw = !now.online()
                ? tick.requestMw()
                : Ticker.checked(
                        Objects.requireNonNull(follower)
                                .follow(tick, Ticker.status(name, battery, now, 0, tick.requestMw())),
                        () -> "the follower asked for");
    }

    @Override
    public double targetMw(double orderedMw) {
        return targetMw;
    }

    @Override
    public double cutMw(double byLimitsMw) {
        return targetMw == orderedMw() ? byLimitsMw : RevenueMeter.shortfallMw(orderedMw(), targetMw - byLimitsMw);
    }

    @Override
    public double orderedMw() {
        return orders.orderedMw();
    }

    @Override
    public double purchaseMw() {
        return orders.purchaseMw();
    }

    @Override
    public double outflowMw() {
        return orders.outflowMw();
    }

    @Override
    public Dispatch signal() {
        return orders.signal();
    }

    @Override
    public void endStep(long nowMicros) {
        orders.endStep(nowMicros);
    }

    @Override
    public void beginSlot(long nowMicros) {
        orders.beginSlot(nowMicros);
    }

    @Override
    public void close() {
        Follower opened = follower;
        if (opened != null) {
            opened.close();
        }
    }
}
