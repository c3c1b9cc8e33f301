package org.tickwatt.benchmarks;

import static org.tickwatt.benchmarks.Bench.print;

import com.typesafe.config.ConfigUtil;
import java.util.List;
import org.tickwatt.arbitrage.StackingRow;
import org.tickwatt.testing.Csv;

/** Several services at once: the reference optima, and a year of daily plans against the paper's life. */
record Stacking(Bench bench) {
    /** Whether every row is within its tolerance. */
    boolean rows() {
        boolean agreed = true;
        for (StackingRow row : StackingRow.all(bench.data, bench.scratch)) {
            double earned = row.earned();
            boolean close = Math.abs(earned - row.profit()) <= row.tolerance();
            print("%s: %.3f against %.2f%s", row.name(), earned, row.profit(), close ? "" : ", which DIFFERS");
            agreed &= close;
        }
        return agreed;
    }

    void years() {
        Bench.Run life = bench.run("512m", bench.recorded("batteries.a.controller.type = high-fidelity"));
        print("the paper's life: %.1f s, %.1f s of CPU", life.seconds(), life.cpuSeconds());
        for (String signal : List.of("0", "{ type = synthetic-regd }")) {
            Bench.Run run = bench.run("512m", year(signal));
            long troubled = Csv.read(run.out().resolve("hours.csv")).stream()
                    .skip(24)
                    .filter(hour -> !hour.text("status").equals("ok"))
                    .count();
            print(
                    "ERCOT's 2024 with five services and signal %s: %.1f s, %.2f times as long; %.1f s of CPU, %.2f times; %d hours not ok",
                    signal,
                    run.seconds(),
                    run.seconds() / life.seconds(),
                    run.cpuSeconds(),
                    run.cpuSeconds() / life.cpuSeconds(),
                    troubled);
        }
    }

    private String year(String signal) {
        return """
                start = "2024-01-01T06:00:00Z", duration = 365d
                define.reserve { type = file, path = %s, zone = "America/Chicago" }
                iso { rules = ercot-stacked, signal = %s
                  energy-price { type = file, path = %s, zone = "America/Chicago", where."Settlement Point" = HB_NORTH }
                  services { regup.price = ${define.reserve} { column = REGUP }, regdn.price = ${define.reserve} { column = REGDN }
                    rrs.price = ${define.reserve} { column = RRS }, ecrs.price = ${define.reserve} { column = ECRS }
                    nspin.price = ${define.reserve} { column = NSPIN } } }
                batteries.a { energy-mwh = 2, power-mw = 1, model = reservoir, efficiency = 0.95, levels = [0, 1]
                  controller { type = low-fidelity, horizon = day, replan = day } }
                """.formatted(download("DAM_CapPrices2024.csv"), signal, download("DAMLZHBSPP_2024.xlsx"));
    }

    private String download(String name) {
        return ConfigUtil.quoteString(
                bench.data.resolve("markets").resolve(name).toString());
    }
}
