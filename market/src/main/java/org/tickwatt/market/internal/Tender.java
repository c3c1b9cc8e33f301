package org.tickwatt.market.internal;

import java.util.List;
import org.tickwatt.market.Offer;

/** A resource's offers from one round. A later offer for the same block replaces one, until the gate closes. */
public record Tender(List<BlockOffer> offers) {
    /** In a symmetric market {@code up} is the band's curve, and {@code down} is empty. */
    public record BlockOffer(int block, List<Offer.Step> up, List<Offer.Step> down) {}
}
