package org.tickwatt.controllers.internal;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.plant.Baseline;

/** What a controller has planned, offered, won and sent, by block and by energy period. */
final class Commitments {
    private record Planned(int round, Baseline baseline) {}

    /** Rebalancing makes the two differ. */
    record Sent(Baseline planned, Baseline actual) {}

    private final TimeGrid grid;
    private final long energyGateMicros;
    private final Estimator estimator;
    private final NavigableMap<Integer, Reserve> offered = new TreeMap<>();
    private final NavigableMap<Integer, Reserve> awarded = new TreeMap<>();
    private final NavigableMap<Integer, Planned> planned = new TreeMap<>();
    private final NavigableMap<Integer, Sent> sent = new TreeMap<>();

    Commitments(Iso iso, Estimator estimator) {
        grid = iso.grid();
        energyGateMicros = iso.rules().energy().gateMicros();
        this.estimator = estimator;
    }

    void offer(int block, Reserve reserve, long nowMicros) {
        offered.put(block, reserve);
        if (!awarded.containsKey(block) && nowMicros <= grid.blocks().startMicros(block)) {
            estimator.expect(block, reserve);
        }
    }

    Optional<Reserve> offered(int block) {
        return Optional.ofNullable(offered.get(block));
    }

    void award(int block, Reserve reserve) {
        awarded.put(block, reserve);
        estimator.expect(block, reserve);
    }

    /** The award, or until it comes the offer. */
    Reserve held(int block) {
        return awarded.getOrDefault(block, offered.getOrDefault(block, Reserve.NONE));
    }

    /** A later round's plan replaces an earlier one's, unless the period's base point is already fixed. */
    void plan(int round, int firstPeriod, List<Baseline> baselines, long nowMicros) {
        for (int i = 0; i < baselines.size(); i++) {
            int period = firstPeriod + i;
            long startMicros = period * grid.periodMicros();
            Planned old = planned.get(period);
            if ((old == null || old.round() <= round)
                    && (energyGateMicros == 0 || nowMicros <= startMicros - energyGateMicros)) {
                planned.put(period, new Planned(round, baselines.get(i)));
                if (!sent.containsKey(period) && nowMicros <= startMicros) {
                    estimator.expect(period, baselines.get(i));
                }
            }
        }
    }

    /** Idle where there is no plan. */
    List<Baseline> planned(int firstPeriod, int endPeriod) {
        return IntStream.range(firstPeriod, endPeriod)
                .mapToObj(period -> planned.getOrDefault(period, new Planned(0, Baseline.IDLE))
                        .baseline())
                .toList();
    }

    void send(int period, Sent baselines) {
        sent.put(period, baselines);
        estimator.expect(period, baselines.actual());
    }

    Optional<Sent> sent(int period) {
        return Optional.ofNullable(sent.get(period));
    }

    void forgetBefore(long micros) {
        offered.headMap(grid.blocks().at(micros)).clear();
        awarded.headMap(grid.blocks().at(micros)).clear();
        planned.headMap(grid.period(micros)).clear();
        sent.headMap(grid.period(micros)).clear();
    }
}
