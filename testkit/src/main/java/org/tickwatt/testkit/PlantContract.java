package org.tickwatt.testkit;

import com.typesafe.config.ConfigUtil;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tickwatt.plant.PlantProvider;
import org.tickwatt.plant.internal.BatteryModel;

/** What Tickwatt relies on in a model of storage, tried on a battery of 1 MWh and 2 MW. */
public abstract class PlantContract extends StorageContract {
    /** For subclasses. */
    protected PlantContract() {}

    /** The provider under test. */
    protected abstract PlantProvider provider();

    /** Valid settings in HOCON, without {@code type}. */
    protected String settings() {
        return "";
    }

    @Test
    final void isFoundByServiceLoader() {
        Contracts.assertRegistered(PlantProvider.class, provider());
    }

    @Override
    final BatteryModel battery() {
        String model = "model { type = " + ConfigUtil.quoteString(provider().type()) + "\n" + settings() + "\n}";
        return Contracts.configure(RATINGS + model, settings -> BatteryModel.read(settings, List.of(provider())));
    }
}
