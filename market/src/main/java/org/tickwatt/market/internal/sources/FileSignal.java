package org.tickwatt.market.internal.sources;

import java.time.Duration;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.market.SignalSource;
import org.tickwatt.settings.Settings;

/** A recorded signal. */
public final class FileSignal implements SteppedSignal {
    private enum Positive {
        DISCHARGE,
        CHARGE
    }

    @Override
    public String type() {
        return "file";
    }

    @Override
    public SignalSource configureFor(Settings settings, Duration step) {
        boolean charges = settings.choice("positive", Positive.DISCHARGE) == Positive.CHARGE;
        Recorded recorded = Recorded.read(settings, Quantity.SIGNAL, step);
        settings.note("sign: positive " + (charges ? "charges" : "discharges") + " the battery");
        return recorded.asSignal(value -> charges ? -value : value);
    }
}
