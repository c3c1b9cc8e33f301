package org.tickwatt.market.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.tickwatt.market.Clearing;
import org.tickwatt.market.Offer;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.Settlement;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;

/** What the ISO records for the results. */
public sealed interface MarketRecord {
    /** One resource's hour, as a whole and slot by slot, with the names of the limits that it fell short of. */
    record Settled(Settlement hour, List<PeriodSettlement> slots, List<Payment> payments, Set<String> missedLimits)
            implements MarketRecord {}

    /**
     * What one reserve earned in a slot. An hour's are by slot, and then by reserve.
     *
     * @param paidMwh the MW·h that are left after the score and the backing
     */
    record Payment(Awards.Won award, Price price, double paidMwh, OptionalDouble score) {
        public Product product() {
            return award.block().product();
        }

        public double usd() {
            return paidMwh * price.totalUsdPerMwh();
        }
    }

    /** The whole market's hour, after all its resources'. The prices are its means. */
    record Cleared(Clearing hour, ReservePrices prices) implements MarketRecord {}

    /**
     * One step of an offer in an auction, with all that decided its award.
     *
     * @param step from 1, in the order of the offer
     * @param rankUsdPerMw its price over the historic score; above the recorded price, it loses to the rest of the market
     */
    record Bid(
            String resource,
            Block block,
            int step,
            Offer.Step offered,
            double historicScore,
            double rankUsdPerMw,
            double awardedMw,
            double requirementMw,
            double recordedUsdPerMw,
            double clearingUsdPerMw)
            implements MarketRecord {}

    /** An hour of request and metered response, recorded whenever a resource's award is its largest so far. */
    record Response(String resource, int hour, List<Double> requestMw, List<Double> responseMw)
            implements MarketRecord {}

    /** An hour of the grid, whose areas have a sample every {@code sampleMicros} from its start. */
    record Frequency(int hour, long sampleMicros, List<AreaHour> areas, int isoArea) implements MarketRecord {
        public AreaHour ofIso() {
            return areas.get(isoArea);
        }
    }

    /** The grid's steps around the largest error so far, area by area. */
    record Excursion(List<AreaStep> steps) implements MarketRecord {}

    /** The error at a step's end, and the mean power over it of the area's plants, beyond their base points. */
    record AreaStep(String area, long endMicros, double errorHz, double fleetMw) {}

    /** The extremes and the fastest change are also those between the samples. */
    @SuppressWarnings("ArrayRecordComponent") // Up to 360,000 samples, which nobody changes.
    record AreaHour(
            String area,
            double rmsHz,
            double minHz,
            double maxHz,
            double rocofHzPerS,
            double[] errorsHz,
            double[] exportsMw) {}
}
