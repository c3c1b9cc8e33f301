package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** The ratings and states that each battery of a group draws for itself. */
record Draws(ConfigSettings group, List<Uniform> keys) {
    private static final List<String> DRAWABLE =
            List.of("energy-mwh", "power-mw", "max-charge-mw", "max-discharge-mw", "soc", "fade");

    record Uniform(String key, double min, double max) {}

    private enum Type {
        UNIFORM
    }

    static Draws read(ConfigSettings group) {
        List<Uniform> keys = new ArrayList<>();
        for (String key : DRAWABLE) {
            if (group.hasSection(key)) {
                Settings draw = group.section(key);
                draw.choice("type", Type.class);
                double min = draw.number("min", Range.NOT_NEGATIVE);
                double max = draw.number("max", Range.NOT_NEGATIVE);
                if (max < min) {
                    throw draw.error("max", "is below min.");
                }
                keys.add(new Uniform(key, min, max));
            }
        }
        return new Draws(group, List.copyOf(keys));
    }

    /** The group's settings with one battery's numbers. They depend only on the seed, its name and the key. */
    ConfigObject of(long seed, String battery) {
        return with(draw -> draw.min
                + (draw.max - draw.min)
                        * RandomStream.of(seed, "drawn", battery, draw.key).nextDouble());
    }

    /** With every least and every greatest number, so that a bad range is refused whatever the seed. */
    List<ConfigObject> ends() {
        return List.of(with(Uniform::min), with(Uniform::max));
    }

    private ConfigObject with(ToDoubleFunction<Uniform> number) {
        ConfigObject settings = group.object().withoutKey("count");
        for (Uniform draw : keys) {
            ConfigValue written = Objects.requireNonNull(settings.get(draw.key));
            settings = settings.withValue(
                    draw.key,
                    ConfigValueFactory.fromAnyRef(number.applyAsDouble(draw)).withOrigin(written.origin()));
        }
        return settings;
    }
}
