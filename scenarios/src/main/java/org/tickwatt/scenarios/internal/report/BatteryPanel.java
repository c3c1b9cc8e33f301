package org.tickwatt.scenarios.internal.report;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.files.Summary;

/** What a run's report shows of one battery. Jackson reads it through its fields. */
final class BatteryPanel {
    /** What only the first few batteries have, to keep a fleet's page small. */
    static final class Detail {
        public final Months months = new Months();
        public final @Nullable ProjectYears project;
        public final Bins celsius;
        public final Bins volts;
        public BestDay.@Nullable Day day;
        final BestDay days = new BestDay();

        Detail(int size, @Nullable ProjectYears project) {
            this.project = project;
            celsius = new Bins(size);
            volts = new Bins(size);
        }

        void addHour(ResultTable.Row row, int hour, int bin, LocalDate date, HourMoney money) {
            celsius.add(bin, row.numberIfPresent("temp_c"));
            volts.add(bin, row.numberIfPresent("volts"));
            months.add(money, date);
            if (project != null) {
                project.addHour(row, hour, money);
            }
        }
    }

    /** The worst of each bin's hours. */
    record Timing(Bins slack, Bins age) {}

    /** Likewise. */
    record Shortfall(Bins hold, Bins power) {}

    public final String name;
    public final @Nullable String memberOf;
    public final Bins profit;
    public final Bins capacity;
    public final Bins film;
    public final Bins band;
    public final Bins net;
    public final Bins soc;
    public final Bins score;
    public final @Nullable Timing timing;
    public final @Nullable Shortfall shortfall;
    public final List<List<Object>> links = new ArrayList<>();
    public final @Nullable Detail detail;
    public @Nullable HourTrace sample;
    public MessageChart messages;
    private double profitUsd;

    BatteryPanel(String name, Summary.Battery totals, int size, int earlyHour, @Nullable Detail detail) {
        this.name = name;
        this.detail = detail;
        memberOf = totals.memberOf();
        profit = new Bins(size);
        capacity = new Bins(size);
        film = new Bins(size);
        band = new Bins(size);
        net = new Bins(size);
        soc = new Bins(size);
        score = new Bins(size);
        timing = totals.meanStateAgeS() == null ? null : new Timing(new Bins(size), new Bins(size));
        shortfall = Objects.requireNonNullElse(totals.shortPeriods(), 0) == 0
                ? null
                : new Shortfall(new Bins(size), new Bins(size));
        messages = new MessageChart(earlyHour, false);
    }

    void addHour(ResultTable.Row row, int hour, int bin, HourMoney money) {
        profitUsd += money.profitUsd();
        profit.set(bin, profitUsd);
        capacity.set(bin, 100 * (1 - row.number("fade")));
        film.set(bin, row.number("film_nm"));
        band.add(bin, row.number("band_mw"));
        net.add(bin, row.number("purchase_mw") - row.number("load_mw") - row.numberOrZero("sold_mwh"));
        soc.add(bin, row.number("soc"));
        score.add(bin, row.number("score"));
        if (timing != null) {
            timing.slack.keepLeast(bin, row.numberIfPresent("gate_slack_s"));
            timing.age.keepMost(bin, row.number("state_age_s"));
        }
        if (shortfall != null) {
            shortfall.hold.keepMost(bin, row.number("hold_shortfall_mwh"));
            shortfall.power.keepMost(bin, row.number("power_shortfall_mw"));
        }
        if (hour == messages.hour) {
            messages.describe(row);
        }
    }

    void addLink(ResultTable.Row row) {
        links.add(List.of(
                row.text("link"),
                MessageChart.role(row.text("receiver")),
                row.text("sent"),
                row.text("lost"),
                row.text("delay_p50_s"),
                row.text("delay_p90_s"),
                row.text("delay_p99_s"),
                row.text("delay_max_s")));
    }

    /** Comes before the hours. */
    void addWorstStep(ResultTable.Row row) {
        if (!messages.worst) {
            messages = new MessageChart(row.index("hour", Integer.MAX_VALUE), true);
        }
        messages.add(row.text("step"), row.text("receiver"), row.number("start_s"), row.number("end_s"));
    }

    void addEarlyMessage(ResultTable.Row row) {
        if (!messages.worst) {
            messages.add(row.text("link"), row.text("receiver"), row.number("sent_s"), row.number("delivered_s"));
        }
    }

    void addSample(ResultTable.Row row, double stepSeconds) {
        sample = HourTrace.add(sample, row, stepSeconds, "requested_mw", "metered_mw");
    }
}
