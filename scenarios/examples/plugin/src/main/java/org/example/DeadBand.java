package org.example;

import java.util.List;
import org.tickwatt.market.protocol.TapProvider;
import org.tickwatt.market.protocol.TapSource;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** A tap for a gateway that reports small values as zero. */
public final class DeadBand implements TapProvider {
    @Override
    public String type() {
        return "dead-band";
    }

    @Override
    public TapSource configure(Settings settings) {
        double width = settings.number("width", 0.05, Range.NOT_NEGATIVE);
        return place -> packet -> List.of(packet.map(value -> Math.abs(value) < width ? 0 : value));
    }
}
