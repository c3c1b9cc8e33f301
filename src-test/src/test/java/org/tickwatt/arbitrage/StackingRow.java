package org.tickwatt.arbitrage;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Collectors;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.testing.Csv;

/** A row of the reference optima with several services, as a scenario on the downloads in {@code markets}. */
public record StackingRow(Csv.Row row, List<Csv.Row> services, Path markets, Path scratch) {
    public static List<StackingRow> all(Path data, Path scratch) {
        List<Csv.Row> services = Csv.read(data.resolveSibling("reference/stacking-services.csv"));
        return Csv.read(data.resolveSibling("reference/stacking.csv")).stream()
                .map(row -> new StackingRow(
                        row,
                        services.stream()
                                .filter(service -> List.of(row.text("services").split(" ", -1))
                                        .contains(service.text("service")))
                                .toList(),
                        data.resolve("markets"),
                        scratch))
                .toList();
    }

    public String name() {
        return row.text("case");
    }

    public double profit() {
        return row.number("profit");
    }

    /** A cent a day where nothing is called, and 0.2% otherwise. */
    public double tolerance() {
        return services.stream().anyMatch(service -> service.number("called") != 0)
                ? 0.002 * profit()
                : 0.01 * (double) time("start").until(time("end"), ChronoUnit.DAYS);
    }

    public double earned() {
        return Scenario.parse(scenario()).run().battery("a").profitUsd();
    }

    public String scenario() {
        return """
                start = "%s", duration = %dh
                iso { step = 1m, zone = "%s", first-block = %dh, min-offer-price = -999.99, shortfall = unpaid
                  energy { sell = true, period = %dm, activated = %s }, energy-price = %s
                  %s }
                batteries.a { model = reservoir, levels = [0, 1], energy-mwh = 2, power-mw = 1, efficiency = 0.95
                  controller { type = low-fidelity, horizon = day, replan = day } }
                """.formatted(
                        time("start").toInstant(),
                        Duration.between(time("start"), time("end")).toHours(),
                        row.text("zone"),
                        time("start").getHour(),
                        Math.round(60 * row.number("step_h")),
                        row.text("activated"),
                        ArbitrageRow.source(row.text("energy_price"), markets, row.text("zone")),
                        services.stream().map(this::service).collect(Collectors.joining("\n")));
    }

    private String service(Csv.Row service) {
        String price = service.text("price");
        return "services.%s { direction = %s, period = %sh, hold = %dm, keep-free = %s, signal = %s, price = %s }"
                .formatted(
                        service.text("service"),
                        service.text("direction"),
                        service.text("block_h"),
                        Math.round(60 * service.number("hold_h")),
                        service.text("keep_free"),
                        service.text("called"),
                        price.contains(":")
                                ? ArbitrageRow.source(price, markets, row.text("zone"))
                                : repeated(
                                        scratch.resolve(service.text("service") + ".csv"),
                                        price,
                                        service.text("block_h") + "h"));
    }

    /** A price source that repeats these numbers, each for a step. */
    static String repeated(Path file, String numbers, String step) {
        try {
            Files.writeString(file, "price\n" + numbers.replace(' ', '\n') + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "{ type = file, repeat = true, step = " + step + ", path = " + ConfigUtil.quoteString(file.toString())
                + " }";
    }

    private ZonedDateTime time(String column) {
        return LocalDateTime.parse(row.text(column)).atZone(ZoneId.of(row.text("zone")));
    }
}
