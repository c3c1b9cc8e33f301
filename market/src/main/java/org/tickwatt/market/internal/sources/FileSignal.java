package org.tickwatt.market.internal.sources;

import java.time.Duration;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;
import org.tickwatt.settings.Settings;

/** A recorded signal. */
public final class FileSignal implements SignalProvider {
    private enum Positive {
        DISCHARGE,
        CHARGE
    }

    @Override
    public String type() {
        return "file";
    }

    @Override
    public SignalSource configure(Settings settings) {
        boolean charges = settings.choice("positive", Positive.DISCHARGE) == Positive.CHARGE;
        Recorded recorded = Recorded.read(settings, Quantity.SIGNAL, Duration.ofSeconds(2));
        settings.note("sign: positive " + (charges ? "charges" : "discharges") + " the battery");
        return recorded.asSignal(value -> charges ? -value : value);
    }
}
