package org.tickwatt.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A scenario that should run so many times faster than in release 1.1.0. */
record Target(String name, double timesFaster, String scenario) {
    /** For {@link #FIRST_STEPS}. */
    static final double FIRST_STEPS_TIMES_FASTER = 1.5;

    /** A whole Python program, which works with either release's package. */
    static final String FIRST_STEPS = """
            import gymnasium, tickwatt.gym
            with gymnasium.make("tickwatt/Regulation-v0", scenario="duration = 30d, batteries.a {}") as env:
                env.reset(seed=0)
                for step in range(3000):
                    *_, terminated, truncated, _ = env.step([1.0, env.get_wrapper_attr("situation").restoring_mw(1.0)])
                    if terminated or truncated:
                        env.reset(seed=step)
            """;

    static List<Target> all(Bench bench) throws IOException {
        return List.of(
                new Target("50 in the closed loop for 14 days, with random signal delays", 2.5, """
                        duration = 14d, iso.signal { type = agc, fast-mw = 25, system-mw = 5000, load-noise-mw = 20 }
                        batteries.a { count = 50, controller { type = fixed-band, band-mw = 0.5, forecast.signal = persistence } }
                        batteries.a.links.signal.delay { type = uniform, min = 1s, max = 4s }"""),
                new Target("1,000 unlike batteries for 48 h", 1.4, bench.recorded("duration = 48h\n" + unlike(1000))),
                new Target(
                        "the paper's life",
                        1.25,
                        bench.recorded("batteries.a.controller { type = high-fidelity, fade-price = 12000 }")),
                new Target(
                        "a year of daily plans",
                        0.95,
                        DailyPlans.year(bench.scratch, 40, false).scenario()));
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
}
