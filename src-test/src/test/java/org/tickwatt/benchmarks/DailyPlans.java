package org.tickwatt.benchmarks;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** A reservoir that plans each day's trades and reserves, on made-up prices with a dip at midday. */
record DailyPlans(String scenario, int hoursBelowZero) {
    /** A price an hour, since quarter-hours of one price are the hardest for a search. It is 50 outside the dip. */
    static DailyPlans year(Path scratch, int dip, boolean called) throws IOException {
        Random random = new Random(1);
        StringBuilder prices = new StringBuilder("energy,up,down\n");
        int negative = 0;
        for (int day = 0; day < 365; day++) {
            double depth = dip * random.nextDouble(0.5, 1);
            for (int hour = 0; hour < 24; hour++) {
                long price =
                        Math.round(random.nextGaussian(50, 10) - depth * Math.exp(-Math.pow((hour - 12.5) / 4, 2)));
                negative += price < 0 ? 1 : 0;
                prices.append(price + "," + random.nextInt(1, 15) + "," + random.nextInt(1, 15) + "\n");
            }
        }
        Path file = Files.writeString(scratch.resolve("year-" + dip + ".csv"), prices);
        String scenario = """
                duration = 365d, define.prices { type = file, path = %s }
                iso { directions = apart, hold = 30m, energy { sell = true, period = 15m }, signal { %s }
                  energy-price = ${define.prices} { column = energy }
                  up-price = ${define.prices} { column = up }, down-price = ${define.prices} { column = down } }
                batteries.a { energy-mwh = 2, power-mw = 1, model = reservoir, efficiency = 0.95, levels = [0, 1]
                  controller { type = low-fidelity, horizon = day, replan = day } }
                """.formatted(
                        ConfigUtil.quoteString(file.toString()),
                        called ? "type = synthetic-regd" : "type = sine, amplitude = 0");
        return new DailyPlans(scenario, negative);
    }
}
