package org.example;

import org.junit.jupiter.api.Nested;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.market.PriceProvider;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.plant.PlantProvider;
import org.tickwatt.testkit.ControllerContract;
import org.tickwatt.testkit.PlantContract;
import org.tickwatt.testkit.PriceContract;
import org.tickwatt.testkit.SignalContract;

class ContractsTest {
    @Nested
    class Signal extends SignalContract {
        @Override
        protected SignalProvider provider() {
            return new Triangle();
        }
    }

    @Nested
    class Price extends PriceContract {
        @Override
        protected PriceProvider provider() {
            return new PeakHours();
        }

        @Override
        protected String settings() {
            return "peak = 80";
        }
    }

    @Nested
    class Plant extends PlantContract {
        @Override
        protected PlantProvider provider() {
            return new Leaky();
        }
    }

    @Nested
    class Controller extends ControllerContract {
        @Override
        protected ControllerProvider provider() {
            return new Threshold();
        }

        @Override
        protected String settings() {
            return "band-mw = 3";
        }
    }
}
