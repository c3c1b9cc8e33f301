package org.tickwatt.market.internal.grid;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.tickwatt.market.AreaState;
import org.tickwatt.market.internal.MarketRecord;

/** One area's frequency over the running hour: its samples, and its extremes between them. */
public final class FrequencyLog {
    private final String area;
    private final int samplesPerKept;
    private DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    private DoubleStream.Builder errorsHz = DoubleStream.builder();
    private DoubleStream.Builder exportsMw = DoubleStream.builder();
    private double lowestHz = Double.POSITIVE_INFINITY;
    private double highestHz = Double.NEGATIVE_INFINITY;
    private double fastestHzPerS;
    /** NaN until the first. */
    private double latestHz = Double.NaN;

    /** All samples count for the RMS, and one in {@code samplesPerKept} is kept. */
    public FrequencyLog(String area, int samplesPerKept) {
        this.area = area;
        this.samplesPerKept = samplesPerKept;
    }

    /** At the start of a step. */
    public void sample(AreaState state) {
        if (squares.getCount() % samplesPerKept == 0) {
            errorsHz.add(state.errorHz());
            exportsMw.add(state.exportsMw());
        }
        squares.accept(state.errorHz() * state.errorHz());
        reach(state.errorHz());
    }

    void reach(double errorHz) {
        lowestHz = Math.min(lowestHz, errorHz);
        highestHz = Math.max(highestHz, errorHz);
        latestHz = errorHz;
    }

    void change(double hzPerS) {
        fastestHzPerS = Math.max(fastestHzPerS, Math.abs(hzPerS));
    }

    /** For a frequency of which nothing is known between two values. */
    void reachStraight(double errorHz, double seconds) {
        if (!Double.isNaN(latestHz)) {
            change((errorHz - latestHz) / seconds);
        }
        reach(errorHz);
    }

    /** As {@link #sample}, of a frequency that is known only by its samples. */
    public void sampleAlone(double errorHz, double stepSeconds) {
        reachStraight(errorHz, stepSeconds);
        sample(new AreaState(errorHz, 0));
    }

    public boolean isEmpty() {
        return squares.getCount() == 0;
    }

    /** Begins the next. */
    public MarketRecord.AreaHour endHour() {
        MarketRecord.AreaHour hour = new MarketRecord.AreaHour(
                area,
                Math.sqrt(squares.getAverage()),
                lowestHz,
                highestHz,
                fastestHzPerS,
                errorsHz.build().toArray(),
                exportsMw.build().toArray());
        squares = new DoubleSummaryStatistics();
        errorsHz = DoubleStream.builder();
        exportsMw = DoubleStream.builder();
        lowestHz = Double.POSITIVE_INFINITY;
        highestHz = Double.NEGATIVE_INFINITY;
        fastestHzPerS = 0;
        return hour;
    }
}
