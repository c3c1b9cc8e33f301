package org.tickwatt.scenarios.internal.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Summary;
import org.tickwatt.scenarios.internal.model.Economics;
import org.tickwatt.settings.InputException;

/** Reads a run's folder, with one pass over each table. */
final class RunReader {
    private static final int POINTS_PER_SERIES = 30_000;
    private static final int MAX_CHARTED = 1000;
    private static final int MAX_DETAILED = 50;
    /** Of aggregators' members. The spread stands for the rest. */
    private static final int MAX_CHARTED_MEMBERS = 50;

    private static final int MAX_FLEETS = 50;
    private static final Set<String> FAILED_STATUSES = Set.of("late", "fallback", "unproven");

    private final Path folder;
    private final Summary summary;
    private final Summary head;
    private final double stepSeconds;
    private final Instant start;
    private final ZoneId zone;
    private final int binHours;
    private final int size;
    private final boolean byPeriod;
    private final ServiceTable services;

    private final Map<String, BatteryPanel> batteries = new LinkedHashMap<>();
    private final List<MemberSpread> fleets = new ArrayList<>();
    private final Map<String, MemberSpread> fleetOfMember = new HashMap<>();
    private final Map<String, Integer> mishaps = new TreeMap<>();
    private @Nullable HourTrace frequency;

    private RunReader(Path folder, Summary summary) {
        this.folder = folder;
        this.summary = summary;
        if (summary.batteries() == null || summary.batteries().containsValue(null) || summary.hours() < 0) {
            throw damaged(folder, "it lacks its batteries or hours.");
        }
        head = summary.head();
        stepSeconds = Objects.requireNonNull(head.stepS());
        try {
            start = Instant.parse(String.valueOf(head.start()));
            zone = ZoneId.of(head.zone());
        } catch (DateTimeException e) {
            throw damaged(folder, String.valueOf(e.getMessage()));
        }
        if (!(stepSeconds >= 1 && stepSeconds <= 60)) {
            throw damaged(folder, "step_s is " + stepSeconds + ".");
        }
        byPeriod = Files.exists(folder.resolve(Folders.PERIODS));
        services = ServiceTable.of(summary);

        Map<String, List<String>> members = new LinkedHashMap<>();
        List<String> resources = new ArrayList<>();
        summary.batteries().forEach((name, battery) -> {
            String aggregator = battery.memberOf();
            (aggregator == null ? resources : members.computeIfAbsent(aggregator, key -> new ArrayList<>())).add(name);
        });
        List<String> charted =
                new ArrayList<>(resources.stream().limit(MAX_CHARTED).toList());
        members.values().stream()
                .flatMap(List::stream)
                .limit(MAX_CHARTED_MEMBERS)
                .forEach(charted::add);
        // A spread has about as many series as a battery.
        binHours = binHours(
                summary.hours(), POINTS_PER_SERIES / (charted.size() + Math.min(MAX_FLEETS, members.size()) + 1));
        size = (summary.hours() + binHours - 1) / binHours;
        charted.forEach(name -> batteries.put(name, panel(name)));
        members.entrySet().stream().limit(MAX_FLEETS).forEach(fleet -> addFleet(fleet.getKey(), fleet.getValue()));
    }

    static RunPage read(Path folder) {
        Summary summary = Json.read(folder.resolve(Folders.SUMMARY), Summary.class);
        Report.requireFormat(summary.format(), folder.resolve(Folders.SUMMARY));
        return new RunReader(folder, summary).page();
    }

    private static InputException damaged(Path folder, String cause) {
        return new InputException(folder.resolve(Folders.SUMMARY) + " is damaged: " + cause);
    }

    /** A divisor or a multiple of a day, so that the daily cycle of prices does not beat against the bins. */
    private static int binHours(int hours, int points) {
        int bin = Math.max(1, (hours + points - 1) / points);
        while (24 % bin != 0 && bin % 24 != 0) {
            bin++;
        }
        return bin;
    }

    private Summary.Battery totals(String name) {
        return Objects.requireNonNull(summary.batteries().get(name));
    }

    private BatteryPanel panel(String name) {
        Summary.Battery totals = totals(name);
        boolean isProject = totals.memberOf() == null
                && (SummaryTables.isAppraised(totals) || summary.hours() > Economics.HOURS_A_YEAR);
        ProjectYears years =
                isProject ? new ProjectYears(totals.powerMw(), services.names().isEmpty()) : null;
        BatteryPanel.Detail detail = batteries.size() < MAX_DETAILED ? new BatteryPanel.Detail(size, years) : null;
        return new BatteryPanel(name, totals, size, summary.timelineHour(), detail);
    }

    private void addFleet(String aggregator, List<String> members) {
        MemberSpread spread =
                new MemberSpread(aggregator, members.stream().map(this::totals).toList(), size);
        fleets.add(spread);
        members.forEach(member -> fleetOfMember.put(member, spread));
    }

    private RunPage page() {
        ResultTable.forEachIfPresent(folder.resolve(Folders.SAMPLE_WORST_HOUR), forBattery(BatteryPanel::addWorstStep));
        ResultTable.forEach(folder.resolve(Folders.HOURS), this::addHour);
        fleets.forEach(MemberSpread::closeBin);
        ResultTable.forEachIfPresent(
                folder.resolve(Folders.PERIODS),
                forResource((detail, row) -> detail.days.add(row, date(row.index("hour", summary.hours())))));
        for (BatteryPanel battery : batteries.values()) {
            if (battery.detail != null) {
                battery.detail.day = battery.detail.days.day().orElse(null);
            }
        }
        if (!services.names().isEmpty()) {
            ResultTable.forEachIfPresent(folder.resolve(Folders.SERVICES), forResource(this::addBlock));
        }
        ResultTable.forEachIfPresent(folder.resolve(Folders.YEARS), forResource((detail, row) -> {
            if (detail.project != null) {
                detail.project.addYear(row);
            }
        }));
        ResultTable.forEach(folder.resolve(Folders.LINKS), forBattery(BatteryPanel::addLink));
        ResultTable.forEach(folder.resolve(Folders.SAMPLE_MESSAGES), forBattery(BatteryPanel::addEarlyMessage));
        ResultTable.forEach(
                folder.resolve(Folders.SAMPLE_HOUR), forBattery((battery, row) -> battery.addSample(row, stepSeconds)));
        MarketSeries market = new MarketSeries(size);
        ResultTable.forEach(
                folder.resolve(Folders.MARKET), row -> market.add(row, row.index("hour", summary.hours()) / binHours));
        ResultTable.forEachIfPresent(
                folder.resolve(Folders.SAMPLE_FREQUENCY),
                row -> frequency = HourTrace.add(frequency, row, stepSeconds, "error_mhz", "error_mhz"));
        return new RunPage(
                head,
                Premises.of(Folders.read(folder.resolve(Folders.SCENARIO)).orElse("")),
                Warnings.of(summary.warnings()),
                binHours,
                SummaryTables.of(summary),
                services,
                market,
                List.copyOf(batteries.values()),
                fleets,
                mishaps,
                frequency,
                ExcursionChart.read(folder.resolve(Folders.SAMPLE_EXCURSION)));
    }

    private void addHour(ResultTable.Row row) {
        String name = row.text("battery");
        int hour = row.index("hour", summary.hours());
        int bin = hour / binHours;
        MemberSpread fleet = fleetOfMember.get(name);
        if (fleet == null) {
            countMishaps(row);
        } else if ((hour + 1) % binHours == 0 || hour + 1 == summary.hours()) {
            fleet.add(row, bin);
        }
        BatteryPanel battery = batteries.get(name);
        if (battery == null) {
            return;
        }
        HourMoney money = HourMoney.of(row);
        battery.addHour(row, hour, bin, money);
        if (battery.detail != null) {
            LocalDate date = date(hour);
            battery.detail.addHour(row, hour, bin, date, money);
            if (!byPeriod && battery.memberOf == null) {
                battery.detail.days.add(row, date, money.profitUsd());
            }
        }
    }

    private void countMishaps(ResultTable.Row hour) {
        if (FAILED_STATUSES.contains(hour.text("status"))) {
            mishaps.merge(hour.text("status"), 1, Integer::sum);
        }
        String missed = hour.textIfPresent("missed");
        if (!missed.isEmpty()) {
            for (String link : missed.split("; ", -1)) {
                mishaps.merge(link, 1, Integer::sum);
            }
        }
    }

    /** Takes a row of {@code services.csv}. */
    private void addBlock(BatteryPanel.Detail detail, ResultTable.Row block) {
        int service = services.names().indexOf(block.text("service"));
        double usd = block.number("revenue_usd");
        if (service < 0 || usd == 0) {
            return;
        }
        Instant time = block.time("time");
        detail.months.addService(service, services.names().size(), LocalDate.ofInstant(time, zone), usd);
        if (detail.project != null) {
            long hour =
                    Math.min(summary.hours() - 1, Duration.between(start, time).toHours());
            detail.project.addBlock((int) Math.max(0, hour), block.text("service"), usd);
        }
    }

    private LocalDate date(int hour) {
        return LocalDate.ofInstant(start.plusSeconds(3600L * hour), zone);
    }

    private Consumer<ResultTable.Row> forBattery(BiConsumer<BatteryPanel, ResultTable.Row> action) {
        return row -> {
            BatteryPanel battery = batteries.get(row.text("battery"));
            if (battery != null) {
                action.accept(battery, row);
            }
        };
    }

    /** For those in the market that are shown in detail. A member has no money of its own. */
    private Consumer<ResultTable.Row> forResource(BiConsumer<BatteryPanel.Detail, ResultTable.Row> action) {
        return forBattery((battery, row) -> {
            if (battery.detail != null && battery.memberOf == null) {
                action.accept(battery.detail, row);
            }
        });
    }
}
