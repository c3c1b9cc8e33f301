package org.tickwatt.scenarios.internal.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on a terminal, and elsewhere a line now and then. Work that is over in a moment shows neither. */
final class Progress implements AutoCloseable {
    private static final int WIDTH = 78;

    private final PrintWriter err;
    private final String unit;
    private final long total;
    /** The launcher knows whether standard error is a terminal; Java does not. */
    private final boolean terminal = Boolean.getBoolean("tickwatt.terminal");

    private long shownNanos = System.nanoTime();
    private @Nullable ProgressBar bar;

    Progress(PrintWriter err, String unit, long total) {
        this.err = err;
        this.unit = unit;
        this.total = total;
    }

    void set(long done) {
        long waitedMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - shownNanos);
        if (terminal && bar == null && waitedMillis > 700) {
            bar = new ProgressBarBuilder()
                    .setTaskName(unit)
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new DelegatingProgressBarConsumer(
                            line -> err.append('\r').append(line).flush(), WIDTH))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(Math.min(done, total));
        } else if (!terminal && waitedMillis > 10_000) {
            err.println(unit + ": " + done + " of at most " + total);
            shownNanos = System.nanoTime();
        }
    }

    /** Prints a line of its own, over the bar. */
    void say(String line) {
        wipe();
        err.println(line);
    }

    private void wipe() {
        if (bar != null) {
            err.append("\r" + " ".repeat(WIDTH) + "\r").flush();
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            wipe();
        }
    }
}
