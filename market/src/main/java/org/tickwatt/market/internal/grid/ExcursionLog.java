package org.tickwatt.market.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tickwatt.actors.Time;
import org.tickwatt.market.AreaState;
import org.tickwatt.market.internal.MarketRecord;

/** Keeps the grid's latest steps, to give those around the largest error that any area has had so far. */
public final class ExcursionLog {
    private static final long REACH_MICROS = 30 * Time.SECOND;
    private static final int LEAST_REACH_STEPS = 15;

    private final List<String> areas;
    private final long stepMicros;
    /** The steps to either side of the worst. */
    private final int reach;

    // Rings, by area and step.
    private final double[][] errorsHz;
    private final double[][] fleetMw;

    private long steps;
    private long worstStep;
    private double worstHz;
    private boolean complete = true;

    public ExcursionLog(List<String> areas, long stepMicros) {
        this.areas = areas;
        this.stepMicros = stepMicros;
        reach = (int) Math.max(LEAST_REACH_STEPS, REACH_MICROS / stepMicros);
        errorsHz = new double[areas.size()][2 * reach + 1];
        fleetMw = new double[areas.size()][2 * reach + 1];
    }

    /**
     * Call after each step, with the states at its end and the fleet's mean power over it.
     *
     * @param flush whether to give an excursion that is not over yet, since the run may end here
     */
    public Optional<MarketRecord.Excursion> add(List<AreaState> states, double[] meanMw, boolean flush) {
        int place = (int) (steps % (2 * reach + 1));
        for (int area = 0; area < meanMw.length; area++) {
            double errorHz = states.get(area).errorHz();
            errorsHz[area][place] = errorHz;
            fleetMw[area][place] = meanMw[area];
            if (Math.abs(errorHz) > worstHz) {
                worstHz = Math.abs(errorHz);
                worstStep = steps;
                complete = false;
            }
        }
        boolean over = steps == worstStep + reach;
        steps++;
        if (complete || !(over || flush)) {
            return Optional.empty();
        }
        complete = over;
        return Optional.of(excursion());
    }

    private MarketRecord.Excursion excursion() {
        List<MarketRecord.AreaStep> rows = new ArrayList<>();
        for (int area = 0; area < areas.size(); area++) {
            for (long step = Math.max(0, worstStep - reach); step < steps; step++) {
                int place = (int) (step % (2 * reach + 1));
                rows.add(new MarketRecord.AreaStep(
                        areas.get(area), (step + 1) * stepMicros, errorsHz[area][place], fleetMw[area][place]));
            }
        }
        return new MarketRecord.Excursion(List.copyOf(rows));
    }
}
