package org.tickwatt.scenarios.internal.report;

import java.nio.file.Path;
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
 * @param rows the summary table, a battery a row
 */
record RunPage(
        Summary summary,
        int binHours,
        int batteryCount,
        List<List<Object>> rows,
        Market market,
        List<Battery> batteries,
        @Nullable Hour frequency) {
    private static final int POINTS_PER_SERIES = 32_000;
    private static final int MAX_CHARTED = 1000;
    private static final int MAX_LISTED = 5000;
    private static final int MAX_MESSAGES = 400;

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

    /** Two series over one hour's steps. */
    record Hour(int hour, Bins first, Bins second) {}

    record Message(
            String link,
            String receiver,
            double sent,
            @Nullable Double delivered) {}

    record Solve(double start, @Nullable Double seconds, String status) {}

    /** Read by Jackson through its fields. */
    static final class Battery {
        public final String name;
        public final Bins profit;
        public final Bins capacity;
        public final Bins film;
        public final Bins band;
        public final Bins net;
        public final Bins soc;
        public final Bins score;
        public final List<List<Object>> links = new ArrayList<>();
        public final List<Message> messages = new ArrayList<>();
        public @Nullable Hour sample;
        public @Nullable Solve solve;
        private double profitUsd;

        Battery(String name, int size) {
            this.name = name;
            profit = new Bins(size);
            capacity = new Bins(size);
            film = new Bins(size);
            band = new Bins(size);
            net = new Bins(size);
            soc = new Bins(size);
            score = new Bins(size);
        }

        private void addHour(ResultTable.Row row, int bin, boolean timeline) {
            profitUsd += row.number("revenue_usd") - row.number("cost_usd");
            profit.set(bin, profitUsd);
            capacity.set(bin, 100 * (1 - row.number("fade")));
            film.set(bin, row.number("film_nm"));
            band.add(bin, row.number("band_mw"));
            net.add(bin, row.number("purchase_mw") - row.number("load_mw"));
            soc.add(bin, row.number("soc"));
            score.add(bin, row.number("score"));
            if (timeline && !row.text("solve_start_s").isEmpty()) {
                solve = new Solve(row.number("solve_start_s"), orNull(row.number("solve_s")), row.text("status"));
            }
        }

        private void addLink(ResultTable.Row row) {
            links.add(List.of(
                    row.text("link"),
                    role(row),
                    row.text("sent"),
                    row.text("lost"),
                    row.text("delay_p50_s"),
                    row.text("delay_p90_s"),
                    row.text("delay_p99_s"),
                    row.text("delay_max_s")));
        }

        private void addMessage(ResultTable.Row row) {
            if (messages.size() < MAX_MESSAGES
                    || !List.of("telemetry", "setpoint").contains(row.text("link"))) {
                messages.add(new Message(
                        row.text("link"), role(row), row.number("sent_s"), orNull(row.number("delivered_s"))));
            }
        }

        private void addSample(ResultTable.Row row, double stepSeconds) {
            sample = addStep(sample, row, stepSeconds, "requested_mw", "metered_mw");
        }
    }

    static RunPage read(Path folder) {
        Summary summary = Json.read(folder.resolve(Folders.SUMMARY), Summary.class);
        Report.requireFormat(summary.format(), folder.resolve(Folders.SUMMARY));
        if (summary.batteries() == null || summary.batteries().containsValue(null) || summary.hours() < 0) {
            throw new InputException(folder.resolve(Folders.SUMMARY) + " is damaged: it lacks its batteries or hours.");
        }
        double stepSeconds = Objects.requireNonNullElse(summary.stepS(), 2.0);
        if (!(stepSeconds >= 1 && stepSeconds <= 60)) {
            throw new InputException(folder.resolve(Folders.SUMMARY) + " is damaged: step_s is " + stepSeconds + ".");
        }
        int charted = Math.min(MAX_CHARTED, summary.batteries().size());
        int binHours = binHours(summary.hours(), POINTS_PER_SERIES / (charted + 1));
        int size = (summary.hours() + binHours - 1) / binHours;
        Map<String, Battery> batteries = new LinkedHashMap<>();
        summary.batteries().keySet().stream()
                .limit(charted)
                .forEach(name -> batteries.put(name, new Battery(name, size)));

        ResultTable.forEach(folder.resolve(Folders.HOURS), forBattery(batteries, (battery, row) -> {
            int hour = row.index("hour", summary.hours());
            battery.addHour(row, hour / binHours, hour == summary.timelineHour());
        }));
        ResultTable.forEach(folder.resolve(Folders.LINKS), forBattery(batteries, Battery::addLink));
        ResultTable.forEach(folder.resolve(Folders.SAMPLE_MESSAGES), forBattery(batteries, Battery::addMessage));
        ResultTable.forEach(
                folder.resolve(Folders.SAMPLE_HOUR),
                forBattery(batteries, (battery, row) -> battery.addSample(row, stepSeconds)));
        Market market = new Market(size);
        ResultTable.forEach(
                folder.resolve(Folders.MARKET), row -> add(market, row, row.index("hour", summary.hours()) / binHours));
        List<Hour> frequency = new ArrayList<>();
        ResultTable.forEachIfPresent(
                folder.resolve(Folders.SAMPLE_FREQUENCY),
                row -> frequency.add(addStep(
                        frequency.isEmpty() ? null : frequency.remove(0), row, stepSeconds, "error_mhz", "error_mhz")));

        Summary head = new Summary(
                summary.format(),
                summary.start(),
                summary.hours(),
                summary.settlement(),
                summary.gateClosureS(),
                summary.timelineHour(),
                summary.error(),
                summary.frequency(),
                Map.of(),
                stepSeconds,
                summary.currency());
        return new RunPage(
                head,
                binHours,
                summary.batteries().size(),
                summary.batteries().entrySet().stream()
                        .limit(MAX_LISTED)
                        .map(e -> row(e.getKey(), e.getValue()))
                        .toList(),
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
            Map<String, Battery> batteries, BiConsumer<Battery, ResultTable.Row> action) {
        return row -> {
            Battery battery = batteries.get(row.text("battery"));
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

    private static Hour addStep(
            @Nullable Hour soFar, ResultTable.Row row, double stepSeconds, String first, String second) {
        int steps = (int) (3600 / stepSeconds);
        int step = (int) (row.index("time_s", Integer.MAX_VALUE) / stepSeconds);
        Hour hour = soFar != null ? soFar : new Hour(step / steps, new Bins(steps), new Bins(steps));
        hour.first.set(step % steps, row.number(first));
        hour.second.set(step % steps, row.number(second));
        return hour;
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

    /** As in "plant", of "a.plant". */
    private static String role(ResultTable.Row row) {
        return row.text("receiver").substring(row.text("receiver").lastIndexOf('.') + 1);
    }

    private static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
