package org.tickwatt.market.internal;

import com.typesafe.config.ConfigFactory;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.sources.ConstantPrice;
import org.tickwatt.market.internal.sources.SyntheticRegD;
import org.tickwatt.settings.Settings;

/** The built-in sources that other modules use without a scenario naming them. */
public final class StandIns {
    public static final SignalSource REGD = SyntheticRegD.SOURCE;

    private StandIns() {}

    /** A day of the paper's market, with every setting at its default. */
    public static Iso paperIso() {
        MarketRules rules =
                MarketRules.read(new Session().open(ConfigFactory.empty().root(), List.of()), TimeGrid.Spec.PAPER);
        return new Iso(
                TimeGrid.Spec.PAPER.from(Instant.EPOCH),
                24,
                24,
                rules,
                Timeline.constant(Optional.empty()),
                REGD,
                Map.of());
    }

    /** Reads a price that is written as a bare number. */
    public static PriceSource constant(Settings settings, String key, PriceKind kind, double fallback) {
        return ConstantPrice.of(settings.number(key, fallback, ConstantPrice.range(kind)));
    }
}
