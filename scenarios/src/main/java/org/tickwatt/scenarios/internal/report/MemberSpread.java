package org.tickwatt.scenarios.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tickwatt.scenarios.internal.files.Summary;

/** How far an aggregator's members lie apart, over all of them however many. Jackson reads it through its fields. */
final class MemberSpread {
    /** The lowest, the tenth percentile, the median, the ninetieth and the highest. */
    private static final double[] SHARES = {0, 0.1, 0.5, 0.9, 1};

    private static final int MAX_RANKS = 101;

    /** A series for each of the {@link #SHARES}, at the end of each bin. */
    static final class Quantiles {
        public final List<Bins> series = new ArrayList<>();
        private DoubleStream.Builder open = DoubleStream.builder();

        Quantiles(int size) {
            Arrays.stream(SHARES).forEach(share -> series.add(new Bins(size)));
        }

        private void close(int bin) {
            double[] sorted = open.build().sorted().toArray();
            open = DoubleStream.builder();
            for (int i = 0; i < SHARES.length && sorted.length > 0; i++) {
                series.get(i).set(bin, at(sorted, SHARES[i]));
            }
        }
    }

    public final String name;
    public final int count;
    public final Quantiles soc;
    public final Quantiles capacity;

    // Of the members' totals, from the lowest to the highest.
    public final Bins cycles;
    public final Bins curtailed;

    private int openBin;

    MemberSpread(String name, List<Summary.Battery> members, int size) {
        this.name = name;
        count = members.size();
        soc = new Quantiles(size);
        capacity = new Quantiles(size);
        cycles = ranked(members, member -> Objects.requireNonNullElse(member.fullCycles(), 0.0));
        curtailed = ranked(members, Summary.Battery::curtailedMwh);
    }

    private static Bins ranked(List<Summary.Battery> members, ToDoubleFunction<Summary.Battery> value) {
        double[] sorted = members.stream().mapToDouble(value).sorted().toArray();
        int ranks = Math.min(MAX_RANKS, sorted.length);
        return Bins.of(
                IntStream.range(0, ranks).boxed().toList(), rank -> at(sorted, (double) rank / Math.max(1, ranks - 1)));
    }

    private static double at(double[] sorted, double share) {
        return sorted[(int) Math.round(share * (sorted.length - 1))];
    }

    /** Takes a member's row for the last hour of a bin. The bins come in their order. */
    void add(ResultTable.Row hour, int bin) {
        if (bin != openBin) {
            closeBin();
            openBin = bin;
        }
        if (!hour.text("status").equals("offline")) {
            soc.open.add(hour.number("soc"));
            capacity.open.add(100 * (1 - hour.number("fade")));
        }
    }

    void closeBin() {
        soc.close(openBin);
        capacity.close(openBin);
    }
}
