package org.tickwatt.plant.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.market.Flows;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Limit;

/** What a plant records for the results. */
public sealed interface PlantRecord {
    /** For how much of an hour a plant was on line. */
    enum Service {
        WHOLE,
        PART,
        NONE;

        static Service of(long onlineMicros) {
            return onlineMicros == Time.HOUR ? WHOLE : onlineMicros > 0 ? PART : NONE;
        }
    }

    /** The energy of one slot of an aggregator's member, of which the ISO knows nothing. */
    record MemberFlows(String battery, Flows flows) implements PlantRecord {}

    /** The state at the end of each slot of an hour; {@code filmNm} is NaN if the model has none. */
    record Hour(
            String battery,
            int hour,
            List<Slot> slots,
            double filmNm,
            double loadMw,
            Map<Limit, Double> curtailedMwh,
            Service service)
            implements PlantRecord {
        /** Of a member that is no battery of ours. */
        public static Hour unknown(String member, int hour, int slots) {
            return new Hour(
                    member,
                    hour,
                    Collections.nCopies(slots, Slot.UNKNOWN),
                    Double.NaN,
                    Double.NaN,
                    Map.of(),
                    Service.WHOLE);
        }

        public Hour curtailing(Map<Limit, Double> mwh) {
            return new Hour(battery, hour, slots, filmNm, loadMw, mwh, service);
        }

        /** At the hour's end. */
        public Condition condition() {
            return slots.get(slots.size() - 1).condition();
        }

        public CellState state() {
            return new CellState(condition().soc(), condition().fade());
        }
    }

    /** The {@code volts} are NaN if the model has none. */
    record Slot(Condition condition, double volts) {
        static final Slot UNKNOWN = new Slot(new Condition(Double.NaN, 0), Double.NaN);
    }

    /** Means over the step from {@code startMicros}, and the state at its end. Purchase and sale are as they flowed. */
    record Tick(
            String battery,
            long startMicros,
            double signal,
            double requestedMw,
            double deliveredMw,
            double purchaseMw,
            double saleMw,
            double loadMw,
            Condition state,
            double volts)
            implements PlantRecord {}
}
