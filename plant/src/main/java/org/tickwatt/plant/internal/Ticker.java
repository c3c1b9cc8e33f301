package org.tickwatt.plant.internal;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.plant.Telemetry;
import org.tickwatt.plant.followers.BatteryStatus;
import org.tickwatt.plant.followers.Tick;

/**
 * Calls a follower or a split at each step, and again when a late message changes the request. Otherwise a signal that is a
 * millisecond late would wait for a whole step.
 */
final class Ticker implements RequestSource.Served {
    /** A full battery so still gets its share of what nobody else can take, and counts it as curtailed. */
    private static final double LEAST_ROOM_MWH = 1e-12;

    /** No answer is larger, so sums of them stay finite. */
    private static final double LARGEST_MW = 1e9;

    private final String name;
    private final Iso iso;
    private final RequestSource orders;
    private final RequestSource.Served plant;
    private final BiConsumer<Context, Tick> action;
    private long tickedStep = -1;
    private double tickedMw;

    Ticker(String name, Iso iso, RequestSource orders, RequestSource.Served plant, BiConsumer<Context, Tick> action) {
        this.name = name;
        this.iso = iso;
        this.orders = orders;
        this.plant = plant;
        this.action = action;
    }

    /** Runs an action at a time and phase, after the messages that others send on waking then have arrived. */
    static void afterArrivals(Context context, long micros, Phase phase, Consumer<Context> action) {
        context.wakeAt(
                micros,
                phase,
                sending -> sending.wakeAt(micros, phase, arriving -> arriving.wakeAt(micros, phase, action)));
    }

    @Override
    public <M> void hear(Context context, Link<M> link, BiConsumer<Context, ? super M> handler) {
        context.react(link, (c, message) -> {
            catchUp(c);
            handler.accept(c, message);
            if (c.nowMicros() / iso.grid().stepMicros() == tickedStep) {
                c.wakeAt(c.nowMicros(), Phase.FOLLOW, this::tick);
            }
        });
    }

    /** Does nothing if this step has had a tick for the same request. */
    void tick(Context context) {
        long step = context.nowMicros() / iso.grid().stepMicros();
        if ((step != tickedStep || orders.orderedMw() != tickedMw) && context.nowMicros() < iso.endMicros()) {
            tickedStep = step;
            tickedMw = orders.orderedMw();
            catchUp(context);
            action.accept(
                    context,
                    new Tick(
                            name,
                            (double) context.nowMicros() / Time.SECOND,
                            iso.grid().stepSeconds(),
                            tickedMw,
                            orders.purchaseMw() - orders.outflowMw()));
        }
    }

    @Override
    public void catchUp(Context context) {
        plant.catchUp(context);
    }

    @Override
    public Telemetry measure() {
        return plant.measure();
    }

    static BatteryStatus status(String name, BatteryModel battery, Telemetry known, long ageMicros, double requestMw) {
        Headroom room = battery.headroom(known.state());
        boolean charges = requestMw == 0 ? room.chargeableMwh() >= room.dischargeableMwh() : requestMw > 0;
        double roomMwh = Math.max(LEAST_ROOM_MWH, charges ? room.chargeableMwh() : room.dischargeableMwh());
        double ratingMw = charges ? room.maxChargeMw() : room.maxDischargeMw();
        return new BatteryStatus(
                name,
                battery.ratings(),
                known.state(),
                known.celsius(),
                (double) ageMicros / Time.SECOND,
                known.online() ? roomMwh : 0,
                known.online() ? ratingMw : 0);
    }

    /** Refuses a user's answer that is no power. */
    static double checked(double mw, Supplier<String> whose) {
        if (!(Math.abs(mw) <= LARGEST_MW)) {
            throw new IllegalStateException(whose.get() + " " + mw + " MW; a power must be a number from -1e9 to 1e9");
        }
        return mw;
    }
}
