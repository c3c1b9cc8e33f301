package org.tickwatt.controllers.internal;

import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.internal.BatteryModel;

/** Which controller plans at each time. */
public interface ControllerSpecs {
    ControllerSpec at(long micros);

    default void onStart(Context context) {}

    /** Whether it has heard that there is no battery to plan for, until another is installed. */
    default boolean isVacant() {
        return false;
    }

    /** Whether {@link #at} will never give it again. */
    default boolean isOutdated(ControllerSpec spec) {
        return false;
    }

    /** An aggregator's: as scripted for all its members, but for the sum of those that it last heard to be in service. */
    final class Resizing implements ControllerSpecs {
        private final Timeline<ControllerSpec> scripted;
        private final Link<Optional<BatteryModel>> sizes;
        private final BiFunction<ControllerSpec, BatteryModel, ControllerSpec> resize;
        private final IdentityHashMap<ControllerSpec, ControllerSpec> resized = new IdentityHashMap<>();
        private @Nullable BatteryModel size;
        private boolean vacant;

        public Resizing(
                Timeline<ControllerSpec> scripted,
                Link<Optional<BatteryModel>> sizes,
                BiFunction<ControllerSpec, BatteryModel, ControllerSpec> resize) {
            this.scripted = scripted;
            this.sizes = sizes;
            this.resize = resize;
        }

        @Override
        public void onStart(Context context) {
            context.listen(sizes, (c, sum) -> {
                vacant = sum.isEmpty();
                if (sum.isPresent()) {
                    size = sum.get();
                    resized.clear();
                }
            });
        }

        @Override
        public boolean isVacant() {
            return vacant;
        }

        @Override
        public ControllerSpec at(long micros) {
            BatteryModel sum = size;
            ControllerSpec whole = scripted.at(micros);
            return sum == null ? whole : resized.computeIfAbsent(whole, key -> resize.apply(whole, sum));
        }

        @Override
        public boolean isOutdated(ControllerSpec spec) {
            return size != null && !resized.containsValue(spec);
        }
    }
}
