package org.tickwatt.controllers.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Trade;
import org.tickwatt.plant.Baseline;

/** What a controller has planned, offered, won and sent, by block and by energy period. */
final class Commitments {
    private record Planned(int round, Baseline baseline) {}

    /** Rebalancing makes the two differ. */
    record Sent(Baseline planned, Baseline actual) {}

    private final TimeGrid grid;
    private final long energyGateMicros;
    private final Estimator estimator;

    /** The offer for a reserve, or the position in day-ahead energy. */
    private final Map<Block, Double> offeredMw = new HashMap<>();

    private final Map<Block, Awards.Won> awarded = new HashMap<>();

    private final NavigableMap<Integer, Planned> planned = new TreeMap<>();
    private final NavigableMap<Integer, Sent> sent = new TreeMap<>();

    Commitments(Iso iso, Estimator estimator) {
        grid = iso.grid();
        energyGateMicros = iso.rules().energy().gateMicros();
        this.estimator = estimator;
    }

    void offer(Block block, double mw, long nowMicros) {
        offeredMw.put(block, mw);
        if (!awarded.containsKey(block) && nowMicros <= block.startMicros()) {
            estimator.expect(block, mw);
        }
    }

    Optional<Double> offeredMw(Block block) {
        return Optional.ofNullable(offeredMw.get(block));
    }

    void award(Awards.Won award) {
        awarded.put(award.block(), award);
        estimator.expect(award.block(), award.mw());
    }

    Optional<Awards.Won> awarded(Block block) {
        return Optional.ofNullable(awarded.get(block));
    }

    /** A position as it is asked for, and again as the ISO has booked it. */
    void trade(Trade trade) {
        offeredMw.put(trade.block(), trade.mw());
    }

    /** The award, or until it comes the offer. */
    double heldMw(Block block) {
        Awards.Won award = awarded.get(block);
        return award != null ? award.mw() : offeredMw.getOrDefault(block, 0.0);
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
        List<Baseline> baselines = new ArrayList<>();
        for (int period = firstPeriod; period < endPeriod; period++) {
            Planned plan = planned.get(period);
            baselines.add(plan == null ? Baseline.IDLE : plan.baseline());
        }
        return baselines;
    }

    void send(int period, Sent baselines) {
        sent.put(period, baselines);
        estimator.expect(period, baselines.actual());
    }

    Optional<Sent> sent(int period) {
        return Optional.ofNullable(sent.get(period));
    }

    void forgetBefore(long micros) {
        offeredMw.keySet().removeIf(block -> block.endMicros() <= micros);
        awarded.keySet().removeIf(block -> block.endMicros() <= micros);

        planned.headMap(grid.period(micros)).clear();
        sent.headMap(grid.period(micros)).clear();
    }
}
