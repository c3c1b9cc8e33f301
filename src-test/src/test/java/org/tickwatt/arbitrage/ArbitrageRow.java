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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.market.Reserve;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Converter;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Csv;

/** A row of the reference optima, as a scenario on the downloads in {@code markets}. */
public record ArbitrageRow(Csv.Row row, Path markets, Path scratch) {
    public static List<ArbitrageRow> all(Path data, Path scratch) {
        return Csv.read(data.resolveSibling("reference/arbitrage.csv")).stream()
                .map(row -> new ArbitrageRow(row, data.resolve("markets"), scratch))
                .toList();
    }

    public String name() {
        return row.text("case");
    }

    public double profit() {
        return row.number("profit");
    }

    public long days() {
        return ChronoUnit.DAYS.between(time("start"), time("end"));
    }

    /** Through a whole simulation, or for a horizon longer than a controller's, through the solver. */
    public double earned() {
        if (row.text("horizon").equals("day")) {
            Results results = Scenario.parse(scenario()).run();
            // The reference counts the cost of throughput, which is no money in the results.
            return results.battery("a").profitUsd()
                    - row.number("throughput_cost")
                            * results.totals("a").flows().dischargedMwh();
        }
        List<Outlook> days = outlooks(Scenario.parse(scenario()));
        List<Outlook.Slot> slots = new ArrayList<>();
        List<Outlook.Block> blocks = new ArrayList<>();
        for (Outlook day : days) {
            int firstPeriod = slots.size();
            day.slots()
                    .forEach(slot -> slots.add(new Outlook.Slot(
                            blocks.size() + slot.block(),
                            firstPeriod + slot.period(),
                            slot.signal(),
                            slot.energyUsdPerMwh())));
            blocks.addAll(day.blocks());
        }
        Outlook first = days.get(0);
        Outlook whole = new Outlook(
                0, first.state(), first.celsius(), first.terms(), slots, blocks, slots.size(), days.size(), List.of());
        return new ReferenceProgram(whole, battery(), 0).byTickwatt();
    }

    /** What a controller is shown on each day. */
    public static List<Outlook> outlooks(Scenario scenario) {
        List<Outlook> days = new ArrayList<>();
        scenario.scheduler("a", setup -> outlook -> {
                    days.add(outlook);
                    return Schedule.steady(outlook, Reserve.NONE, 0);
                })
                .set("batteries.a.controller.horizon", "day")
                .set("batteries.a.controller.replan", "day")
                .run();
        return days;
    }

    public BatteryModel battery() {
        double mwh = row.number("energy_mwh");
        return new BatteryModel(
                new Reservoir(mwh),
                new Ratings(mwh, row.number("power_mw"), row.number("max_charge_mw"), row.number("max_discharge_mw")),
                Converter.of(row.number("efficiency")),
                new Levels(0, 1));
    }

    private String scenario() {
        boolean band = row.text("symmetric").equals("true");
        return String.join(
                "\n",
                "start = \"" + time("start").toInstant() + "\"",
                "duration = " + Duration.between(time("start"), time("end")).toHours() + "h",
                "iso { step = 1m, signal { type = sine, amplitude = 0 }, zone = \"" + row.text("zone") + "\"",
                "  first-block = " + time("start").getHour() + "h, period = " + minutes("block_h"),
                "  directions = " + (band ? "symmetric" : "apart"),
                "  hold = " + minutes("hold_h") + ", keep-free = " + row.text("keep_free"),
                "  energy { sell = true, period = " + minutes("step_h") + " }",
                "  energy-price = " + price("energy_price"),
                "  up-price = " + price("up_price"),
                "  down-price = " + price("down_price") + " }",
                "batteries.a { model = reservoir, levels = [0, 1], soc = " + row.text("soc"),
                "  energy-mwh = " + row.text("energy_mwh") + ", power-mw = " + row.text("power_mw"),
                "  max-charge-mw = " + row.text("max_charge_mw") + ", efficiency = " + row.text("efficiency"),
                "  max-discharge-mw = " + row.text("max_discharge_mw"),
                "  controller { type = low-fidelity, horizon = day, replan = day",
                optional("cycles")
                        .map(cycles -> "    cycles-per-day = " + cycles)
                        .orElse(""),
                "    throughput-cost = " + row.text("throughput_cost") + " } }");
    }

    private String price(String column) {
        String text = optional(column).orElse("0");
        if (text.contains(" ")) {
            return "{ type = file, repeat = true, step = " + minutes("block_h") + ", path = "
                    + quoted(write(column, text.replace(' ', '\n'))) + " }";
        }
        if (!text.contains(":")) {
            return text;
        }
        return source(text, markets, row.text("zone"));
    }

    /** A reference's {@code file:column or location}, as a price source. */
    static String source(String text, Path markets, String localZone) {
        String file = text.substring(0, text.indexOf(':'));
        String part = ConfigUtil.quoteString(text.substring(text.indexOf(':') + 1));
        String choice =
                switch (file) {
                    case "DAMLZHBSPP_2024.xlsx" -> "where.\"Settlement Point\"";
                    case "August_2024.csv" -> "where.\"Settlement Point Name\"";
                    case "gb-response-2024-10.csv" -> "where.auctionProduct";
                    default -> "column";
                };
        String zone = file.startsWith("gb-") ? "" : ", zone = \"" + localZone + "\"";
        return "{ type = file, path = " + quoted(markets.resolve(file)) + ", " + choice + " = " + part + zone + " }";
    }

    private Path write(String column, String lines) {
        try {
            return Files.writeString(scratch.resolve(name() + "-" + column + ".csv"), "price\n" + lines + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String quoted(Path file) {
        return ConfigUtil.quoteString(file.toAbsolutePath().toString());
    }

    private Optional<String> optional(String column) {
        return Optional.of(row.text(column)).filter(text -> !text.isEmpty());
    }

    private String minutes(String column) {
        return Math.round(60 * row.number(column)) + "m";
    }

    private ZonedDateTime time(String column) {
        return LocalDateTime.parse(row.text(column)).atZone(ZoneId.of(row.text("zone")));
    }
}
