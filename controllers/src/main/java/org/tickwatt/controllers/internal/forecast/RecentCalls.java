package org.tickwatt.controllers.internal.forecast;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** The whole hours of signal that the latest bulletin has told, and what is typical of them. */
public final class RecentCalls {
    /** The {@code means} are by reserve, and then by the intervals of {@link Drift}. */
    private record Hour(int number, Calls calls, List<double[]> means) {}

    private final TimeGrid grid;
    private final List<Product> reserves;
    private final CallHistogram histogram;
    private final Deque<Hour> hours = new ArrayDeque<>();
    private Calls slot;
    private List<Drift> drifts;

    /** The {@code prior} hours stand in until one has been seen. */
    public RecentCalls(TimeGrid grid, List<Product> reserves, List<Calls> prior) {
        this.grid = grid;
        this.reserves = reserves;
        histogram = new CallHistogram(reserves.size());
        prior.forEach(hour -> add(-1, hour));
        slot = typicalSlot();
        drifts = drifts();
    }

    public void hear(Bulletin bulletin) {
        int next = Math.max(bulletin.signal().first(), hours.getLast().number() + 1);
        int end = (int) (bulletin.knownSteps() / grid.stepsPerHour());
        if (next >= end) {
            return;
        }
        for (int hour = next; hour < end; hour++) {
            add(hour, bulletin.signal().get(hour));
        }
        while (hours.getFirst().number() < bulletin.signal().first()) {
            histogram.remove(hours.removeFirst().calls());
        }
        slot = typicalSlot();
        drifts = drifts();
    }

    /** A slot's calls, with the means of those seen. They are as deep as often too, and so lose and wear as much. */
    public Calls slot() {
        return slot;
    }

    /** By reserve, the standard deviation of the energy that a MW is called for in so long, in hours of full power. */
    public Position deviationHours(long spanMicros) {
        return Position.of(reserves, product -> drifts.get(product.index()).deviationHours(spanMicros));
    }

    /** A horizon of typical calls with a step for each minute, since they change no more often. */
    public static Horizon byMinute(Horizon horizon) {
        Calls fine = horizon.slots().get(0).calls();
        int perMinute = (int) Math.round(60 / fine.stepSeconds());
        Calls coarse = Calls.of(
                horizon.market().reserves(),
                product -> new SignalTrace(
                        fine.steps() / perMinute, 60, minute -> fine.of(product).get(minute * perMinute)));
        return horizon.withSlots(horizon.slots().stream()
                .map(slot ->
                        new Horizon.Slot(slot.lots(), slot.period(), coarse, slot.energyUsdPerMwh(), slot.margin()))
                .toList());
    }

    private void add(int number, Calls calls) {
        int steps = grid.steps(Drift.INTERVAL_MICROS);
        List<double[]> means = calls.traces().stream()
                .map(trace -> IntStream.range(0, trace.steps() / steps)
                        .mapToDouble(
                                i -> trace.slice(i * steps, (i + 1) * steps).mean())
                        .toArray())
                .toList();
        hours.addLast(new Hour(number, calls, means));
        histogram.add(calls);
    }

    private List<Drift> drifts() {
        int perHour = (int) (Time.HOUR / Drift.INTERVAL_MICROS);
        List<Drift> all = new ArrayList<>();
        for (Product product : reserves) {
            double[] calls = new double[hours.size() * perHour];
            int filled = 0;
            for (Hour hour : hours) {
                System.arraycopy(hour.means().get(product.index()), 0, calls, filled, perHour);
                filled += perHour;
            }
            all.add(new Drift(calls));
        }
        return all;
    }

    /** Each minute holds one quantile of the calls. */
    private Calls typicalSlot() {
        List<double[]> minutes = balanced(histogram.quantileMeans((int) (grid.slotMicros() / Time.MINUTE)));
        int perMinute = grid.steps(Time.MINUTE);
        return Calls.of(
                reserves,
                product -> new SignalTrace(
                        minutes.size() * perMinute,
                        grid.stepSeconds(),
                        step -> minutes.get(step / perMinute)[product.index()]));
    }

    /** Takes from the low end or the high, whichever leads back to the mean, since drift is the margin's job. */
    private static List<double[]> balanced(List<double[]> rising) {
        double mean = rising.stream().mapToDouble(RecentCalls::sum).average().orElseThrow();
        Deque<double[]> left = new ArrayDeque<>(rising);
        List<double[]> ordered = new ArrayList<>();
        double excess = 0;
        while (!left.isEmpty()) {
            double[] next = excess > 0 ? left.removeFirst() : left.removeLast();
            excess += sum(next) - mean;
            ordered.add(next);
        }
        return ordered;
    }

    private static double sum(double[] calls) {
        return Arrays.stream(calls).sum();
    }
}
