package org.tickwatt.controllers.internal.forecast;

import java.util.OptionalDouble;
import org.tickwatt.actors.Time;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.OwnPrices;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;

/** The prices that a controller plans on. Without foresight they are the user's own, or else those of the same time on an earlier day, or else the latest. */
public record PriceForecast(Iso iso, Bulletin bulletin, OwnPrices own) {
    public double energyUsdPerMwh(int period) {
        long micros = iso.grid().periodMicros();
        return own.usdPerMwh(new Block(iso.market().energy(), period, period * micros, (period + 1) * micros))
                .orElseGet(() -> toldUsdPerMwh(period));
    }

    /** Of a reserve or of day-ahead energy. The pay for performance is never the user's own. */
    public Price of(Block block) {
        Price told = told(block);
        return new Price(own.usdPerMwh(block).orElse(told.usdPerMwh()), told.performanceUsdPerMwh());
    }

    private double toldUsdPerMwh(int period) {
        Bulletin.Quotes quotes = bulletin.quotes(iso.market().energy());
        if (quotes.foreseen().isPresent()) {
            return quotes.foreseen().get().get(period).usdPerMwh();
        }
        TimeGrid grid = iso.grid();
        Bulletin.Recent<Price> known = quotes.published();
        OptionalDouble told = bulletin.firstPeriodUsdPerMwh();
        double latest = told.orElse(known.latest().orElse(Price.ZERO).usdPerMwh());
        if (told.isPresent() && period == grid.period(bulletin.window().startMicros())) {
            return latest;
        }
        // The next few prices are nearer to the latest than to yesterday's.
        boolean soon = !known.has(period) && told.isEmpty() && (period - known.end()) * grid.periodMicros() < Time.HOUR;
        int like = like(period, known, grid.periodMicros());
        return soon || !known.has(like) ? latest : known.get(like).usdPerMwh();
    }

    private Price told(Block block) {
        Bulletin.Quotes quotes = bulletin.quotes(block.product());
        if (quotes.foreseen().isPresent()) {
            return quotes.foreseen().get().get(block.index());
        }
        Bulletin.Recent<Price> known = quotes.published();
        boolean dayAhead = block.product().direction() == Product.Direction.ENERGY;
        long blockMicros = dayAhead
                ? iso.dayAhead().orElseThrow().rules().periodMicros()
                : iso.service(block.product()).rules().blockMicros();
        boolean soon = !dayAhead
                && blockMicros <= Time.HOUR
                && block.startMicros() - bulletin.window().startMicros() < Time.HOUR;
        int like = like(block.index(), known, blockMicros);
        return soon || !known.has(like) ? known.latest().orElse(Price.ZERO) : known.get(like);
    }

    /** The index itself if its price is known, and else that of the same time of day within the last day that is known. */
    private static int like(int index, Bulletin.Recent<Price> known, long blockMicros) {
        int perDay = (int) (TimeGrid.DAY / blockMicros);
        return known.has(index) ? index : known.end() - perDay + Math.floorMod(index - known.end(), perDay);
    }
}
