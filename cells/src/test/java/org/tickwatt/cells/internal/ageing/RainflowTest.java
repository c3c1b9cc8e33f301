package org.tickwatt.cells.internal.ageing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Laws;

class RainflowTest {
    /** Tells apart any two counts that differ in a depth or in a middle. */
    private static final Law UNEVEN = Driver.law("'per': 'cycle', 'power': 1, 'k': '1e-6 * depth**2 * (1 + 3*level)'");

    private static double halfCycle(double from, double to) {
        return 1e-6 * Math.pow(Math.abs(to - from), 3) / 2 * (1 + 1.5 * (from + to));
    }

    /** On a coarse grid too, where turns often tie. */
    @Provide
    Arbitrary<List<Double>> profiles() {
        return Arbitraries.of(10, 1000)
                .flatMap(grid -> Arbitraries.integers()
                        .between(0, grid)
                        .map(point -> 0.1 + 0.8 * point / grid)
                        .list()
                        .ofMinSize(2)
                        .ofMaxSize(60));
    }

    @Provide
    Arbitrary<String> laws() {
        return Arbitraries.of(Laws.NAMES);
    }

    /** ASTM E1049's count of a whole history, with the residue as half cycles. */
    private static double offline(List<Double> levels) {
        List<Double> peaks = new ArrayList<>();
        for (double level : levels) {
            int n = peaks.size();
            if (n >= 2 && (peaks.get(n - 1) - peaks.get(n - 2)) * (level - peaks.get(n - 1)) >= 0) {
                peaks.set(n - 1, level);
            } else if (n == 0 || level != peaks.get(n - 1)) {
                peaks.add(level);
            }
        }
        double sum = 0;
        for (int i = 0; i + 2 < peaks.size(); ) {
            if (Math.abs(peaks.get(i + 2) - peaks.get(i + 1)) < Math.abs(peaks.get(i + 1) - peaks.get(i))) {
                i++;
            } else {
                int halves = i == 0 ? 1 : 2;
                sum += halves * halfCycle(peaks.get(i), peaks.get(i + 1));
                peaks.subList(i, i + halves).clear();
                i = 0;
            }
        }
        for (int i = 0; i + 1 < peaks.size(); i++) {
            sum += halfCycle(peaks.get(i), peaks.get(i + 1));
        }
        return sum;
    }

    private static Wear follow(Law law, List<Double> levels, int parts) {
        Wear wear = new Wear(law, new Condition(levels.get(0), 0));
        follow(wear, levels, parts);
        return wear;
    }

    private static void follow(Wear wear, List<Double> levels, int parts) {
        for (int i = 1; i < levels.size(); i++) {
            double change = levels.get(i) - levels.get(i - 1);
            for (int left = parts - 1; left >= 0; left--) {
                wear.pass(levels.get(i) - change * left / parts, 25, 3600.0 / parts);
            }
        }
    }

    @Property(tries = 500)
    void theCountIsThatOfAWholeHistory(@ForAll("profiles") List<Double> levels) {
        assertThat(follow(UNEVEN, levels, 1).sum(0)).isCloseTo(offline(levels), within(1e-16));
    }

    @Property(tries = 60)
    void fadeHardlyDependsOnHowAMoveIsCut(
            @ForAll("laws") String law,
            @ForAll("profiles") List<Double> levels,
            @ForAll @IntRange(min = 2, max = 200) int parts) {
        assertThat(follow(Laws.builtIn(law), levels, parts).fade())
                .isCloseTo(follow(Laws.builtIn(law), levels, 1).fade(), withinPercentage(0.1));
    }

    /** The rippled profile reaches the same turns at the same times. */
    @Property(tries = 100)
    void ripplesDoNotLowerFade(
            @ForAll("laws") String law,
            @ForAll("profiles") List<Double> levels,
            @ForAll @IntRange(min = 2, max = 40) int ripples,
            @ForAll @IntRange(min = 1, max = 100) int percentBack) {
        Wear rippled = new Wear(Laws.builtIn(law), new Condition(levels.get(0), 0));
        double back = percentBack / 100.0;
        double seconds = 3600.0 / ripples / (1 + 2 * back);
        for (int i = 1; i < levels.size(); i++) {
            double stride = (levels.get(i) - levels.get(i - 1)) / ripples;
            for (int left = ripples - 1; left >= 0; left--) {
                double level = levels.get(i) - left * stride;
                rippled.pass(level, 25, seconds);
                rippled.pass(level - back * stride, 25, back * seconds);
                rippled.pass(level, 25, back * seconds);
            }
        }
        assertThat(rippled.fade())
                .isGreaterThan(0.99 * follow(Laws.builtIn(law), levels, ripples).fade());
    }

    @Property(tries = 100)
    void aCopyAndAHistoryGoOnAsTheOriginalDoes(@ForAll("profiles") List<Double> levels) {
        int half = levels.size() / 2;
        Wear original = follow(UNEVEN, levels.subList(0, half + 1), 1);
        Wear copy = original.copy();
        double fade = original.fade();
        Condition told = new Condition(
                levels.get(half) * (1 - fade), fade, OptionalDouble.empty(), Optional.of(original.history()));
        for (Wear wear : List.of(original, copy, new Wear(UNEVEN, told), new Wear(UNEVEN, told))) {
            follow(wear, levels.subList(half, levels.size()), 1);
            assertThat(wear.sum(0)).isCloseTo(offline(levels), within(1e-16));
        }
    }

    @Example
    void aSwingThatDiesAwayFillsNoMoreThanTheStackAndErrsByLessThanAHalfCycle() {
        List<Double> levels = new ArrayList<>();
        for (int i = 0; i < 5000; i++) {
            levels.add(0.5 + (i % 2 == 0 ? -0.4 : 0.4) * (1 - i / 5000.0));
        }
        assertThat(follow(UNEVEN, levels, 1).history().cycles.turns()).isLessThanOrEqualTo(Rainflow.MAX_TURNS);
        levels.add(0.0);
        // The turns that were let go are missed only by the one move that passes them.
        assertThat(follow(UNEVEN, levels, 1).sum(0)).isCloseTo(offline(levels), within(halfCycle(0.1, 0.9)));
    }
}
