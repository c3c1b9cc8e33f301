package org.tickwatt.controllers.internal;

import java.util.OptionalDouble;
import org.tickwatt.actors.Time;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.internal.Bulletin;
import org.tickwatt.market.internal.TimeGrid;

/** The prices that a controller plans on. Without foresight, they are those of the same time on an earlier day, or else the latest. */
record PriceForecast(TimeGrid grid, Bulletin bulletin) {
    double energyUsdPerMwh(int period) {
        if (bulletin.foreseen().isPresent()) {
            return bulletin.foreseen().get().energy().get(period);
        }
        Bulletin.Recent<Double> known = bulletin.energy();
        OptionalDouble told = bulletin.firstPeriodUsdPerMwh();
        double latest = told.isPresent() ? told.getAsDouble() : known.latest().orElse(0.0);
        int ahead = period - grid.period(bulletin.window().startMicros());
        if (ahead == 0 && told.isPresent()) {
            return latest;
        }
        if (known.has(period)) {
            return known.get(period);
        }
        // The next few prices are nearer to the latest than to yesterday's.
        boolean soon = told.isEmpty() && (period - known.end()) * grid.periodMicros() < Time.HOUR;
        int earlier = earlier(period, known.end(), grid.period(TimeGrid.DAY));
        return soon || !known.has(earlier) ? latest : known.get(earlier);
    }

    ReservePrices reserve(int block) {
        if (bulletin.foreseen().isPresent()) {
            return bulletin.foreseen().get().reserve().get(block);
        }
        Bulletin.Recent<ReservePrices> known = bulletin.cleared();
        long aheadMicros = grid.blocks().startMicros(block) - bulletin.window().startMicros();
        boolean soon = grid.blockMicros() <= Time.HOUR && aheadMicros < Time.HOUR;
        int earlier = known.has(block) ? block : earlier(block, known.end(), (int) (TimeGrid.DAY / grid.blockMicros()));
        return soon || !known.has(earlier) ? known.latest().orElse(ReservePrices.ZERO) : known.get(earlier);
    }

    /** The last index before {@code end} that is whole days before this one. */
    private static int earlier(int index, int end, int perDay) {
        return end - perDay + Math.floorMod(index - end, perDay);
    }
}
