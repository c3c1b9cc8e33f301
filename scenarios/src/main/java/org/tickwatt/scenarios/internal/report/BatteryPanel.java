package org.tickwatt.scenarios.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a run's report shows of one battery. Jackson reads it through its fields. */
final class BatteryPanel {
    private static final int MAX_MESSAGES = 400;

    record Message(
            String link,
            String receiver,
            double sent,
            @Nullable Double delivered) {}

    record Solve(double start, @Nullable Double seconds, String status) {}

    /** What only the first few batteries have, to keep a fleet's page small. */
    static final class Detail {
        public final Months months = new Months();
        public final Bins celsius;
        public final Bins volts;
        public BestDay.@Nullable Day day;
        final BestDay days = new BestDay();

        Detail(int size) {
            celsius = new Bins(size);
            volts = new Bins(size);
        }
    }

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
    public final @Nullable Detail detail;
    public @Nullable HourTrace sample;
    public @Nullable Solve solve;
    private double profitUsd;

    BatteryPanel(String name, int size, boolean detailed) {
        this.name = name;
        profit = new Bins(size);
        capacity = new Bins(size);
        film = new Bins(size);
        band = new Bins(size);
        net = new Bins(size);
        soc = new Bins(size);
        score = new Bins(size);
        detail = detailed ? new Detail(size) : null;
    }

    void addHour(ResultTable.Row row, int bin, boolean timeline) {
        profitUsd += row.number("revenue_usd") - row.number("cost_usd");
        profit.set(bin, profitUsd);
        capacity.set(bin, 100 * (1 - row.number("fade")));
        film.set(bin, row.number("film_nm"));
        band.add(bin, row.number("band_mw"));
        double soldMwh = row.numberIfPresent("sold_mwh");
        net.add(bin, row.number("purchase_mw") - row.number("load_mw") - (Double.isNaN(soldMwh) ? 0 : soldMwh));
        soc.add(bin, row.number("soc"));
        score.add(bin, row.number("score"));
        if (detail != null) {
            detail.celsius.add(bin, row.numberIfPresent("temp_c"));
            detail.volts.add(bin, row.numberIfPresent("volts"));
        }
        if (timeline && !row.text("solve_start_s").isEmpty()) {
            solve = new Solve(row.number("solve_start_s"), orNull(row.number("solve_s")), row.text("status"));
        }
    }

    void addLink(ResultTable.Row row) {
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

    void addMessage(ResultTable.Row row) {
        if (messages.size() < MAX_MESSAGES || !List.of("telemetry", "setpoint").contains(row.text("link"))) {
            messages.add(
                    new Message(row.text("link"), role(row), row.number("sent_s"), orNull(row.number("delivered_s"))));
        }
    }

    void addSample(ResultTable.Row row, double stepSeconds) {
        sample = HourTrace.add(sample, row, stepSeconds, "requested_mw", "metered_mw");
    }

    /** As in "plant", of "a.plant". */
    private static String role(ResultTable.Row row) {
        return row.text("receiver").substring(row.text("receiver").lastIndexOf('.') + 1);
    }

    private static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
