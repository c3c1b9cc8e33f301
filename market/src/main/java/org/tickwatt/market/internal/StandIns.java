package org.tickwatt.market.internal;

import com.typesafe.config.ConfigFactory;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.sources.ConstantPrice;
import org.tickwatt.market.internal.sources.SyntheticRegD;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.settings.Settings;

/** The built-in sources that other modules use without a scenario naming them. */
public final class StandIns {
    public static final SignalSource REGD = SyntheticRegD.SOURCE;

    private StandIns() {}

    /** A day of the paper's market, with every setting at its default. */
    public static Iso paperIso() {
        Settings defaults = new Session().open(ConfigFactory.empty().root(), List.of());
        TimeGrid.Spec grid = TimeGrid.Spec.PAPER;
        Service regulation = new Service(
                MarketDesign.PAPER.reserves(),
                ServiceRules.read(defaults, grid),
                grid.blocks(Instant.EPOCH, Time.HOUR),
                Timeline.constant(Optional.empty()),
                Timeline.constant(Auction.SOURCE),
                REGD,
                Map.of());
        return new Iso(
                grid.from(Instant.EPOCH),
                24,
                24,
                MarketRules.read(defaults),
                List.of(regulation),
                ConstantPrice.of(0),
                Optional.empty());
    }

    /** Reads a price that is written as a bare number. */
    public static PriceSource constant(Settings settings, String key, PriceKind kind, double fallback) {
        return ConstantPrice.of(settings.number(key, fallback, ConstantPrice.range(kind)));
    }
}
