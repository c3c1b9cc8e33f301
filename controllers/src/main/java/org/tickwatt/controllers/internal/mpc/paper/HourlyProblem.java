package org.tickwatt.controllers.internal.mpc.paper;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.internal.mpc.Goal;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Inverter;

/**
 * One planning problem in a market of one band an hour, scaled to a battery of 1 MWh so that the solvers' tolerances suit any size.
 *
 * @param fadeUsd the price of one whole unit of fade
 * @param terminal the range in which the level must end the horizon
 * @param fixedBandMw the first hour's band, if it is no longer free
 */
public record HourlyProblem(
        BatteryModel battery, Horizon horizon, double fadeUsd, Levels terminal, OptionalDouble fixedBandMw) {

    public static final double MIN_SURFACE = PaperModel.MIN_SURFACE + 0.0005;
    public static final double MAX_SURFACE = PaperModel.MAX_SURFACE - 0.0005;
    public static final double VOLTAGE_MARGIN = 0.005;

    public static HourlyProblem of(
            BatteryModel battery, Horizon horizon, double fadeUsdPerPercent, Levels terminal, OptionalDouble bandMw) {
        PaperModel paper = (PaperModel) battery.storage();
        Ratings real = battery.ratings();
        double size = real.energyMwh();
        Ratings unit = new Ratings(1, real.powerMw() / size, real.maxChargeMw() / size, real.maxDischargeMw() / size);
        return new HourlyProblem(
                new BatteryModel(
                        new PaperModel(paper.tables(), 1, paper.voltageLimits()),
                        unit,
                        battery.converter(),
                        battery.levels(),
                        battery.maxLoadMw() / size,
                        battery.endOfLife(),
                        Inverter.INSTANT),
                horizon,
                100 * fadeUsdPerPercent / size,
                terminal,
                bandMw.isPresent() ? OptionalDouble.of(bandMw.getAsDouble() / size) : bandMw);
    }

    public PaperModel paper() {
        return (PaperModel) battery.storage();
    }

    public int hours() {
        return horizon.slots().size();
    }

    public int firstHour() {
        return (int) (horizon.startMicros() / Time.HOUR);
    }

    /** In an hour. */
    public int steps() {
        return signal(0).steps();
    }

    public double stepSeconds() {
        return signal(0).stepSeconds();
    }

    /** The plant's, less the margin. */
    public Levels levels() {
        return battery.levels().narrowedBy(Goal.LEVEL_MARGIN);
    }

    public CellState start() {
        return horizon.state();
    }

    boolean limitsLoad() {
        return Double.isFinite(battery.maxLoadMw());
    }

    public Ratings ratings() {
        return battery.ratings();
    }

    public SignalTrace signal(int hour) {
        return horizon.slots().get(hour).calls().traces().get(0);
    }

    public List<SignalTrace> samples() {
        return horizon.samples().stream().map(sample -> sample.traces().get(0)).toList();
    }

    public double regulationUsd(int hour) {
        return horizon.lots().get(hour).price().totalUsdPerMwh();
    }

    /** A negative price counts as zero, so that no plan is paid to burn power. */
    public double energyUsd(int hour) {
        return horizon.market().plannedUsdPerMwh(horizon.slots().get(hour).energyUsdPerMwh());
    }

    /** A battery that starts inside the margin may stay where it is, but go no further. */
    public double minLevel(int hour) {
        return hour == 0 ? Math.min(levels().min(), start().level()) : levels().min();
    }

    public double maxLevel(int hour) {
        return hour == 0 ? Math.max(levels().max(), start().level()) : levels().max();
    }

    public double minVolts() {
        return paper().cell().minVolts() + VOLTAGE_MARGIN;
    }

    public double maxVolts() {
        return paper().cell().maxVolts() - VOLTAGE_MARGIN;
    }

    /** The size of the money at stake in an hour, for tolerances and starting points. */
    double moneyScale() {
        double scale = 10 + 1e-5 * fadeUsd;
        for (int hour = 0; hour < hours(); hour++) {
            scale = Math.max(scale, Math.abs(regulationUsd(hour)) + energyUsd(hour));
        }
        return scale;
    }

    /** Removes a solver's last rounding errors from the first hour of its answer. */
    public Solution.Solved solved(double bandMw, double netMw, double objectiveUsd) {
        double band = tidy(bandMw);
        double net = Math.min(netMw, ratings().maxChargeMw() - band * signal(0).max());
        net = Math.max(net, -ratings().maxDischargeMw() - band * signal(0).min());
        return new Solution.Solved(band, Baseline.net(Math.max(net, -battery.maxLoadMw())), objectiveUsd);
    }

    /** From the battery's power at each step. Free energy leaves the purchase open; the least that serves is made. */
    public Solution.Solved solvedFlexibly(double bandMw, double[] powersMw, double objectiveUsd) {
        double band = tidy(bandMw);
        double[] netMw = new double[powersMw.length];
        Arrays.setAll(
                netMw,
                k -> Math.max(-ratings().maxDischargeMw(), Math.min(ratings().maxChargeMw(), powersMw[k]))
                        - signal(0).get(k) * band);
        double purchase = Math.max(0, Arrays.stream(netMw).max().orElseThrow());
        List<Double> loads = Arrays.stream(netMw)
                .mapToObj(mw -> Math.min(purchase - mw, battery.maxLoadMw()))
                .toList();
        return new Solution.Solved(band, new Baseline(purchase, loads), objectiveUsd);
    }

    private double tidy(double bandMw) {
        return fixedBandMw.orElse(bandMw < 1e-4 ? 0 : Math.min(bandMw, ratings().powerMw()));
    }
}
