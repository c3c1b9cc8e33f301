package org.tickwatt.scenarios;

import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.ControllerSource;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.inputs.internal.Durations;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.GridProvider;
import org.tickwatt.market.GridSource;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceProvider;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;
import org.tickwatt.plant.followers.FollowerProvider;
import org.tickwatt.plant.followers.FollowerSource;
import org.tickwatt.plant.followers.SplitProvider;
import org.tickwatt.plant.followers.SplitSource;
import org.tickwatt.settings.Settings;

/** Turns what a script gives as Java objects into what a scenario can hold: values, and types that it can name. */
final class InCode {
    static final String TYPE_PREFIX = "in-code-";
    private static final String ORIGIN = "script";

    record SignalType(String type, SignalSource source) implements SignalProvider {
        @Override
        public SignalSource configure(Settings settings) {
            return source;
        }
    }

    record GridType(String type, GridSource source) implements GridProvider {
        @Override
        public GridSource configure(Settings settings) {
            return source;
        }
    }

    record PriceType(String type, PriceSource source) implements PriceProvider {
        @Override
        public PriceSource configure(Settings settings, PriceKind ignored) {
            return source;
        }
    }

    record ControllerType(String type, ControllerSource source) implements ControllerProvider {
        @Override
        public ControllerSource configure(Settings settings, SignalForecast forecast) {
            return source;
        }
    }

    record FollowerType(String type, FollowerSource source) implements FollowerProvider {
        @Override
        public FollowerSource configure(Settings settings) {
            return source;
        }
    }

    record SplitType(String type, SplitSource source) implements SplitProvider {
        @Override
        public SplitSource configure(Settings settings) {
            return source;
        }
    }

    private InCode() {}

    static ConfigValue value(Object value) {
        return ConfigValueFactory.fromAnyRef(plain(value), ORIGIN);
    }

    private static Object plain(Object value) {
        if (value instanceof ConfigValue || value instanceof Number || value instanceof Boolean) {
            return value;
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> object = new HashMap<>();
            map.forEach((key, inner) -> object.put(String.valueOf(key), plain(inner)));
            return ConfigValueFactory.fromMap(object, ORIGIN);
        }
        if (value instanceof List<?> list) {
            return ConfigValueFactory.fromIterable(
                    list.stream().map(InCode::plain).toList(), ORIGIN);
        }
        if (value instanceof Duration duration) {
            return Durations.format(duration);
        }
        if (value instanceof Enum<?> constant) {
            return Spelling.of(constant);
        }
        if (value instanceof String || value instanceof Path || value instanceof Instant) {
            return value.toString();
        }
        throw new IllegalArgumentException(
                "a setting cannot be a " + value.getClass().getName());
    }
}
