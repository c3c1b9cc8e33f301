package org.tickwatt.testkit;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.market.PriceProvider;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.plant.internal.BatteryModel;

/** Each case is a type, and after a space its settings. */
class BuiltInTypesTest {
    @TempDir
    static Path folder;

    private static <P> P find(Class<P> kind, Function<P, String> type, String spec) {
        return ServiceLoader.load(kind).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> type.apply(provider).equals(spec.split(" ", 2)[0]))
                .findFirst()
                .orElseThrow();
    }

    private static String settingsOf(String spec, String data) {
        try {
            Path file = Files.writeString(folder.resolve("data.csv"), data);
            return (spec + " ").split(" ", 2)[1].replace("FILE", ConfigUtil.quoteString(file.toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Nested
    @ParameterizedClass
    @ValueSource(
            strings = {
                "synthetic-regd",
                "synthetic-rega",
                "sine period = 7s",
                "square amplitude = 0.5, offset = 0.5",
                "agc trips = [{ at = 1h, mw = 80 }]",
                "file path = FILE, scale = 0.02, repeat = true",
                "droop service = dynamic-regulation",
                "droop path = FILE, step = 1s, repeat = true"
            })
    class Signals extends SignalContract {
        @Parameter
        String spec;

        @Override
        protected SignalProvider provider() {
            return find(SignalProvider.class, SignalProvider::type, spec);
        }

        @Override
        protected String settings() {
            return settingsOf(spec, "49.5\n49.98\n50.3\n50.01\n");
        }
    }

    @Nested
    @ParameterizedClass
    @ValueSource(
            strings = {
                "model = paper",
                "cell = lg-m50, model = reduced",
                "voltage-limits = true, efficiency = 0.9",
                "model = reservoir",
                "model = reservoir, ageing = naumann-lfp",
                "ageing = naumann-lfp, heat.ambient-c = 35",
                "cell = lg-m50, model = spm, sei.base = a123-lfp",
                "cell = lg-m50, voltage-limits = true, heat.transfer-w-m2k = 10",
                "cell = lg-m50, model = dfn, ageing = none, voltage-limits = true",
                "model = reservoir, efficiency { load = [0.1, 1], value = [0.93, 0.98] }"
            })
    class Storages extends StorageContract {
        @Parameter
        String spec;

        @Override
        BatteryModel battery() {
            return Contracts.configure(RATINGS + spec, settings -> BatteryModel.read(settings, List.of()));
        }
    }

    @Nested
    @ParameterizedClass
    @ValueSource(strings = {"synthetic", "constant value = 30", "file path = FILE"})
    class Prices extends PriceContract {
        @Parameter
        String spec;

        @Override
        protected PriceProvider provider() {
            return find(PriceProvider.class, PriceProvider::type, spec);
        }

        @Override
        protected String settings() {
            return settingsOf(spec, "10\n20\n30\n");
        }
    }

    @Nested
    @ParameterizedClass
    @ValueSource(
            strings = {
                "constant band-mw = 2",
                "fixed-band band-mw = 12",
                "low-fidelity horizon = 3h",
                "high-fidelity",
                "high-fidelity horizon = 3h",
                "high-fidelity load = flexible",
                "high-fidelity offer = marginal-cost",
                "high-fidelity forecast.signal = sampled"
            })
    class Controllers extends ControllerContract {
        @Parameter
        String spec;

        @Override
        protected ControllerProvider provider() {
            return find(ControllerProvider.class, ControllerProvider::type, spec);
        }

        @Override
        protected String settings() {
            return settingsOf(spec, "");
        }
    }
}
