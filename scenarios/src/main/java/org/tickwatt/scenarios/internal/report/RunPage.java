package org.tickwatt.scenarios.internal.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Summary;
import org.tickwatt.settings.InputException;

/**
 * The data of a run's report. Hours are binned so that the page stays under 5 MB however long or large the run.
 *
 * @param rows the summary table, a battery a row; {@code totals} has its money and energy likewise
 */
record RunPage(
        Summary summary,
        int binHours,
        int batteryCount,
        List<List<Object>> rows,
        List<List<@Nullable Object>> totals,
        ServiceTable services,
        Market market,
        List<BatteryPanel> batteries,
        @Nullable HourTrace frequency) {
    private static final int POINTS_PER_SERIES = 32_000;
    private static final int MAX_CHARTED = 1000;
    private static final int MAX_LISTED = 5000;
    private static final int MAX_DETAILED = 50;

    record Market(
            Bins clearing,
            Bins recorded,
            Bins energy,
            Bins requirement,
            Bins offered,
            Bins awarded,
            Bins rms,
            Bins min,
            Bins max) {
        Market(int size) {
            this(
                    new Bins(size),
                    new Bins(size),
                    new Bins(size),
                    new Bins(size),
                    new Bins(size),
                    new Bins(size),
                    new Bins(size),
                    new Bins(size),
                    new Bins(size));
        }
    }

    /** The local date of each hour of the run. */
    private record Calendar(Instant start, ZoneId zone) {
        static Calendar of(Summary head, Path folder) {
            try {
                return new Calendar(Instant.parse(String.valueOf(head.start())), ZoneId.of(head.zone()));
            } catch (DateTimeException e) {
                throw new InputException(folder.resolve(Folders.SUMMARY) + " is damaged: " + e.getMessage(), e);
            }
        }

        LocalDate date(int hour) {
            return LocalDate.ofInstant(start.plusSeconds(3600L * hour), zone);
        }
    }

    static RunPage read(Path folder) {
        Summary summary = Json.read(folder.resolve(Folders.SUMMARY), Summary.class);
        Report.requireFormat(summary.format(), folder.resolve(Folders.SUMMARY));
        if (summary.batteries() == null || summary.batteries().containsValue(null) || summary.hours() < 0) {
            throw new InputException(folder.resolve(Folders.SUMMARY) + " is damaged: it lacks its batteries or hours.");
        }
        Summary head = summary.head();
        double stepSeconds = Objects.requireNonNull(head.stepS());
        Calendar calendar = Calendar.of(head, folder);
        if (!(stepSeconds >= 1 && stepSeconds <= 60)) {
            throw new InputException(folder.resolve(Folders.SUMMARY) + " is damaged: step_s is " + stepSeconds + ".");
        }
        int charted = Math.min(MAX_CHARTED, summary.batteries().size());
        int binHours = binHours(summary.hours(), POINTS_PER_SERIES / (charted + 1));
        int size = (summary.hours() + binHours - 1) / binHours;
        Map<String, BatteryPanel> batteries = new LinkedHashMap<>();
        summary.batteries().keySet().stream()
                .limit(charted)
                .forEach(name -> batteries.put(name, new BatteryPanel(name, size, batteries.size() < MAX_DETAILED)));

        boolean byPeriod = Files.exists(folder.resolve(Folders.PERIODS));
        ResultTable.forEach(folder.resolve(Folders.HOURS), forBattery(batteries, (battery, row) -> {
            int hour = row.index("hour", summary.hours());
            battery.addHour(row, hour / binHours, hour == summary.timelineHour());
            if (battery.detail != null) {
                LocalDate date = calendar.date(hour);
                battery.detail.months.add(row, date.toString().substring(0, 7));
                if (!byPeriod) {
                    battery.detail.days.add(row, date);
                }
            }
        }));
        ResultTable.forEachIfPresent(folder.resolve(Folders.PERIODS), forBattery(batteries, (battery, row) -> {
            if (battery.detail != null) {
                battery.detail.days.add(row, calendar.date(row.index("hour", summary.hours())));
            }
        }));
        for (BatteryPanel battery : batteries.values()) {
            if (battery.detail != null) {
                battery.detail.day = battery.detail.days.day().orElse(null);
            }
        }
        ServiceTable services = ServiceTable.of(summary);
        if (!services.names().isEmpty()) {
            ResultTable.forEachIfPresent(folder.resolve(Folders.SERVICES), forBattery(batteries, (battery, row) -> {
                if (battery.detail != null) {
                    services.addBlock(row, battery.detail.months, calendar.zone());
                }
            }));
        }
        ResultTable.forEach(folder.resolve(Folders.LINKS), forBattery(batteries, BatteryPanel::addLink));
        ResultTable.forEach(folder.resolve(Folders.SAMPLE_MESSAGES), forBattery(batteries, BatteryPanel::addMessage));
        ResultTable.forEach(
                folder.resolve(Folders.SAMPLE_HOUR),
                forBattery(batteries, (battery, row) -> battery.addSample(row, stepSeconds)));
        Market market = new Market(size);
        ResultTable.forEach(
                folder.resolve(Folders.MARKET), row -> add(market, row, row.index("hour", summary.hours()) / binHours));
        List<HourTrace> frequency = new ArrayList<>();
        ResultTable.forEachIfPresent(
                folder.resolve(Folders.SAMPLE_FREQUENCY),
                row -> frequency.add(HourTrace.add(
                        frequency.isEmpty() ? null : frequency.remove(0), row, stepSeconds, "error_mhz", "error_mhz")));

        return new RunPage(
                head,
                binHours,
                summary.batteries().size(),
                summary.batteries().entrySet().stream()
                        .limit(MAX_LISTED)
                        .map(e -> row(e.getKey(), e.getValue()))
                        .toList(),
                summary.batteries().entrySet().stream()
                        .limit(MAX_LISTED)
                        .map(e -> totals(e.getKey(), e.getValue()))
                        .toList(),
                services,
                market,
                List.copyOf(batteries.values()),
                frequency.isEmpty() ? null : frequency.get(0));
    }

    /** A divisor or a multiple of a day, so that the daily cycle of prices does not beat against the bins. */
    private static int binHours(int hours, int points) {
        int bin = Math.max(1, (hours + points - 1) / points);
        while (24 % bin != 0 && bin % 24 != 0) {
            bin++;
        }
        return bin;
    }

    private static Consumer<ResultTable.Row> forBattery(
            Map<String, BatteryPanel> batteries, BiConsumer<BatteryPanel, ResultTable.Row> action) {
        return row -> {
            BatteryPanel battery = batteries.get(row.text("battery"));
            if (battery != null) {
                action.accept(battery, row);
            }
        };
    }

    private static void add(Market market, ResultTable.Row row, int bin) {
        market.clearing.add(bin, row.number("clearing_price"));
        market.recorded.add(bin, row.number("recorded_price"));
        market.energy.add(bin, row.number("energy_price"));
        market.requirement.add(bin, row.number("requirement_mw"));
        market.offered.add(bin, row.number("offered_mw"));
        market.awarded.add(bin, row.number("awarded_mw"));
        market.rms.add(bin, row.number("frequency_rms_mhz"));
        market.min.add(bin, row.number("frequency_min_mhz"));
        market.max.add(bin, row.number("frequency_max_mhz"));
    }

    private static List<@Nullable Object> totals(String name, Summary.Battery battery) {
        List<@Nullable Object> row = new ArrayList<>(List.of(name));
        for (Double value : new Double[] {
            battery.capabilityRevenueUsd(),
            battery.upRevenueUsd(),
            battery.downRevenueUsd(),
            battery.performanceRevenueUsd(),
            battery.energyRevenueUsd(),
            battery.npvUsd(),
            battery.paybackDays(),
            battery.irr(),
            battery.chargedMwh(),
            battery.dischargedMwh(),
            battery.soldMwh(),
            battery.fullCycles(),
            battery.roundTripEfficiency()
        }) {
            row.add(value == null ? null : Math.rint(value * 1e4) / 1e4);
        }
        return row;
    }

    private static List<Object> row(String name, Summary.Battery battery) {
        String state = battery.disqualified() ? "disqualified" : battery.retired() ? "retired" : "in service";
        return List.of(
                name,
                state,
                (float) battery.lifetimeDays(),
                Math.round(battery.revenueUsd()),
                Math.round(battery.costUsd()),
                Math.round(battery.profitUsd()),
                (float) battery.cumulativeBandMw(),
                (float) battery.purchasedMwh(),
                (float) (100 * battery.fade()),
                battery.meanScore() == null ? "" : battery.meanScore().floatValue(),
                (float) battery.curtailedMwh(),
                battery.lateOffers());
    }
}
