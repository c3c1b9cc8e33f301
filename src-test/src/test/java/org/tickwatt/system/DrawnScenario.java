package org.tickwatt.system;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A short scenario drawn from a seed. Its batteries are alike: {@code blind} has any controller without foresight on any links,
 * and {@code high} and {@code low} have foresight and ideal links.
 */
final class DrawnScenario {
    static final double STEP_HOURS = 1.0 / 60;

    private static final String RESERVE_PRICES =
            ", up-price = ${define.prices} { column = up }, down-price = ${define.prices} { column = down }";
    private static final String STACK = """
            shortfall = pro-rata, energy { period = 30m, sell = true, activated = priced }
            services.fast { direction = both, hold = 15m, price = ${define.prices} { column = down } }
            services.slow { direction = up, hold = 1h, period = 4h, signal = 0.05, price = ${define.prices} { column = up } }
            """.strip();

    private final SplittableRandom random;
    private final long seed;
    private final boolean keepsGate;
    private final String market;
    private final String battery;
    private final String plans;
    private final String blind;

    final int hours;
    final boolean sells;
    final double energyMwh;
    final double fadeUsdPerPercent;
    final double throughputUsdPerMwh;

    DrawnScenario(long seed) {
        this.seed = seed;
        random = new SplittableRandom(seed);
        String rules = any("paper", "pjm", "ercot", "fcr", "afrr", "gb-dc", "gb-dm", "gb-dr", "stack");
        boolean dayBefore = !rules.equals("paper") && !rules.equals("pjm");
        sells = !rules.equals("paper");
        keepsGate = dayBefore && random.nextInt(4) == 0;
        hours = keepsGate ? 48 : rules.equals("pjm") ? 4 : 12;
        market = "iso { %s, zone = UTC, first-block = 0h, price-per = hour, pay = clearing-price, %s }"
                .formatted(
                        rules.equals("stack") ? STACK : "rules = " + rules + RESERVE_PRICES,
                        dayBefore && !keepsGate ? "gate-closure = 0s" : "");
        energyMwh = any(0.0135, 1.0, 200.0);
        fadeUsdPerPercent = any(150, 3000, 12000) * energyMwh;
        throughputUsdPerMwh = any(0, 0, 8);
        battery = battery();
        plans = "horizon = %1$dh, replan = %1$dh, throughput-cost = %2$s, %3$s"
                .formatted(Math.min(24, hours), throughputUsdPerMwh, any("", "", "cycles-per-day = 2"));
        blind = blind();
    }

    @SafeVarargs
    private <T> T any(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String battery() {
        String model = any(
                "model = reservoir",
                "model = reservoir, fade = 0.15",
                "model = reservoir, ageing = naumann-lfp, fade = 0.05",
                "model = paper",
                "cell = lg-m50, model = reduced, ageing = none",
                "cell = lg-m50, model = reduced, ageing = gasper-nmc, fade = 0.05",
                "cell = lg-m50, model = reduced, ageing = naumann-lfp, heat { ambient-c = 35, transfer-w-m2k = 5 }");
        return "energy-mwh = %s, power-mw = %s, %s, efficiency = %s, auxiliary-mw = %s, levels = %s, soc = %s"
                .formatted(
                        energyMwh,
                        any(0.25, 0.5, 1.0) * energyMwh,
                        model,
                        any("1", "0.93", "{ load = [0.1, 0.5, 1], value = [0.9, 0.97, 0.96] }"),
                        any(0.0, 0.0, 0.005) * energyMwh,
                        any("[0.1, 0.9]", "[0.2, 0.8]"),
                        any(0.3, 0.45, 0.6));
    }

    private String blind() {
        String band = "band-mw = " + 0.2 * energyMwh;
        String controller = any(
                "type = constant, purchase-mw = " + 0.05 * energyMwh + ", " + band,
                "type = fixed-band, " + band,
                "type = low-fidelity, horizon = 4h, replan = 2h",
                "type = low-fidelity, horizon = 4h, solve-time { type = per-iteration, each = 1s }, deadline = 5s, lead = 2h",
                "type = high-fidelity, horizon = 2h, fade-price = " + fadeUsdPerPercent);
        StringBuilder links = new StringBuilder();
        for (String link : List.of("signal", "meter", "setpoint", "award", "telemetry", "offer", "prices")) {
            links.append(link)
                    .append(any(
                            " {}\n",
                            " {}\n",
                            " {}\n",
                            " { delay = 700ms }\n",
                            " { loss = 0.3 }\n",
                            " { delay { type = lognormal, median = 40s, sigma = 1 } }\n",
                            " { via = shared }\n",
                            " { outages = [{ at = 50m, until = 130m }] }\n"));
        }
        return "controller { %s, forecast { signal = %s, price = persistence } }, links { %s }, %s"
                .formatted(
                        controller,
                        any("persistence", "zero", "typical"),
                        links,
                        any("", "inverter.lag = 20s", "links.signal.tamper.bias = 0.1"));
    }

    String all() {
        return shared() + """
                batteries.high = ${define.battery} { controller { type = high-fidelity, fade-price = %s, %2$s } }
                batteries.low = ${define.battery} { controller { type = low-fidelity, %2$s } }
                """.formatted(fadeUsdPerPercent, plans);
    }

    /** With the blind battery alone. */
    String shared() {
        return """
                seed = %d, start = "2025-06-02T00:00:00Z", duration = %dh, output.ticks = true
                %s
                define.prices { type = file, path = prices.csv, step = 1h, repeat = true }
                iso {
                  step = 1m, energy.published = real-time
                  signal { type = file, path = signal.csv, step = 1m, repeat = true }
                  energy-price = ${define.prices} { column = energy }
                }
                networks.shared.messages-per-s = 1
                define.battery { %s }
                batteries.blind = ${define.battery} { %s }
                """.formatted(Math.floorMod(seed, 1000), hours, market, battery, blind);
    }

    /** Writes the prices and the signal. From this hour on they are others than usual. */
    void writeData(Path folder, int otherFromHour) {
        SplittableRandom data = new SplittableRandom(seed + 1);
        double swing = data.nextDouble(20, 120);
        double amplitude = List.of(0.0, 0.1, 0.5).get(data.nextInt(3));
        StringBuilder prices = new StringBuilder("energy,up,down\n");
        StringBuilder signal = new StringBuilder("signal\n");
        double value = 0;
        for (int hour = 0; hour < hours + 48; hour++) {
            double factor = hour < otherFromHour ? 1 : 0.3;
            // Awards tell of the prices at their gate, so those of the day before are no longer the future.
            double reserveFactor = keepsGate ? 1 : factor;
            prices.append("%.2f,%.2f,%.2f\n"
                    .formatted(
                            factor * (50 + swing * Math.sin(hour / 1.7) + data.nextDouble(-15, 15)),
                            reserveFactor * data.nextDouble(1, 12),
                            reserveFactor * data.nextDouble(1, 12)));
            for (int minute = 0; minute < 60; minute++) {
                value = 0.7 * value + 0.3 * data.nextDouble(-1, 1);
                signal.append("%.4f\n".formatted(2 * amplitude * value * (hour < otherFromHour ? 1 : -0.5)));
            }
        }
        Cli.write(folder.resolve("prices.csv"), prices.toString());
        Cli.write(folder.resolve("signal.csv"), signal.toString());
    }
}
