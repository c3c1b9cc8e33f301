package org.tickwatt.scenarios.internal.run;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.market.internal.MarketRecord;
import org.tickwatt.scenarios.results.AreaFrequency;
import org.tickwatt.scenarios.results.FrequencyError;

/** Each area's frequency over the hours that are settled. */
public final class Frequencies {
    private final Map<Integer, MarketRecord.Frequency> unsettled = new HashMap<>();
    private final Map<String, AreaFrequency> areas = new LinkedHashMap<>();
    private String isoArea = "";

    void add(MarketRecord.Frequency hour) {
        unsettled.put(hour.hour(), hour);
    }

    /** Returns that hour's error in the ISO's area. */
    Optional<FrequencyError> settle(int hour) {
        MarketRecord.Frequency settled = unsettled.remove(hour);
        if (settled == null) {
            return Optional.empty();
        }
        isoArea = settled.ofIso().area();
        for (MarketRecord.AreaHour area : settled.areas()) {
            AreaFrequency fresh = new AreaFrequency(area.area(), error(area), area.rocofHzPerS());
            areas.put(area.area(), joined(areas.getOrDefault(area.area(), fresh), hour, fresh));
        }
        return Optional.of(error(settled.ofIso()));
    }

    private static FrequencyError error(MarketRecord.AreaHour hour) {
        return new FrequencyError(hour.rmsHz(), hour.minHz(), hour.maxHz());
    }

    private static AreaFrequency joined(AreaFrequency earlier, int hours, AreaFrequency next) {
        FrequencyError before = earlier.error();
        FrequencyError hour = next.error();
        double square = (before.rmsHz() * before.rmsHz() * hours + hour.rmsHz() * hour.rmsHz()) / (hours + 1);
        return new AreaFrequency(
                next.area(),
                new FrequencyError(
                        Math.sqrt(square),
                        Math.min(before.minHz(), hour.minHz()),
                        Math.max(before.maxHz(), hour.maxHz())),
                Math.max(earlier.rocofHzPerS(), next.rocofHzPerS()));
    }

    /** Empty if nothing models a grid. */
    public Optional<AreaFrequency> ofIso() {
        return Optional.ofNullable(areas.get(isoArea));
    }

    public List<AreaFrequency> areas() {
        return List.copyOf(areas.values());
    }
}
