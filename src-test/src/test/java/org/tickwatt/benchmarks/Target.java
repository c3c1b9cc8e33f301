package org.tickwatt.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A scenario that should run so many times faster than in release 1.0.0.
 *
 * @param stepsPerTick two where the signal is delayed, since a plant steps at every change of its input
 */
record Target(String name, double timesFaster, int stepsPerTick, String scenario) {
    private static final int TICKS_A_DAY = 43_200;

    static List<Target> all(Bench bench) {
        String life = bench.recorded("batteries.a.controller { type = high-fidelity, fade-price = 12000 }");
        return List.of(
                new Target("the paper's life", 2.5, 1, life),
                new Target("1,000 unlike batteries for 48 h", 3, 1, bench.recorded("duration = 48h\n" + unlike(1000))),
                new Target("50 in the closed loop for 14 days, with random signal delays", 2, 2, """
                        duration = 14d, iso.signal { type = agc, fast-mw = 25, system-mw = 5000, load-noise-mw = 20 }
                        batteries.a { count = 50, controller { type = fixed-band, band-mw = 0.5, forecast.signal = persistence } }
                        batteries.a.links.signal.delay { type = uniform, min = 1s, max = 4s }"""),
                new Target("the 24 h horizon", 2, 1, life + "batteries.a.controller.horizon = 24h"),
                new Target("the flexible load", 2, 1, life + "batteries.a.controller.load = flexible"),
                new Target("the sampled forecast", 2, 1, life + """
                        iso.settlement = pjm-2012
                        batteries.a.controller.forecast { signal = sampled, price = persistence }"""));
    }

    /** No two have the same size or the same band. */
    private static String unlike(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "batteries.b%d { energy-mwh = %.3f, controller { type = fixed-band, band-mw = %.3f } }",
                        i,
                        1 + (double) i / count,
                        1 + 2.0 * (7 * i % count) / count))
                .collect(Collectors.joining("\n"));
    }

    /** The plants' own steps, shared out over the cores. A plant's steps follow one another. */
    double floorSeconds(Bench.Run run, double stepNanos) {
        int cores = Math.min(
                run.json("summary.json").get("batteries").size(),
                Runtime.getRuntime().availableProcessors());
        return run.sum("lifetime_days") * TICKS_A_DAY * stepsPerTick * stepNanos / 1e9 / cores;
    }
}
