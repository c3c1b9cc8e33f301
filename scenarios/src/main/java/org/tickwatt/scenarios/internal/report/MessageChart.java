package org.tickwatt.scenarios.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.run.HourTimeline;

/** One hour of a battery's messages, solves and gates. Jackson reads it through its fields. */
final class MessageChart {
    /** Beyond these, the messages that may come every step are left out. */
    private static final int MAX_STEPS = 1200;

    private static final List<String> RARE =
            List.of("prices", "offer", "award", HourTimeline.WAIT, HourTimeline.SOLVE, HourTimeline.GATE);

    /** The {@code link} may also be a solve, its wait or a gate. Without an end, it was lost or never ended. */
    record Step(
            String link,
            String receiver,
            double start,
            @Nullable Double end) {}

    public final int hour;
    /** Otherwise it is the early hour that every run keeps. */
    public final boolean worst;

    public final List<Step> steps = new ArrayList<>();
    public String status = "";
    public String missed = "";

    MessageChart(int hour, boolean worst) {
        this.hour = hour;
        this.worst = worst;
    }

    void add(String link, String receiver, double start, double end) {
        if (steps.size() < MAX_STEPS || RARE.contains(link)) {
            steps.add(new Step(link, role(receiver), start, Double.isNaN(end) ? null : end));
        }
    }

    /** Takes its row of {@code hours.csv}. */
    void describe(ResultTable.Row row) {
        status = row.text("status");
        missed = row.textIfPresent("missed");
        double start = row.number("solve_start_s");
        if (!worst && !Double.isNaN(start)) {
            add(HourTimeline.SOLVE, "", start, start + row.number("solve_s"));
        }
    }

    /** As in "plant", of "a.plant". */
    static String role(String address) {
        return address.substring(address.lastIndexOf('.') + 1);
    }
}
