package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Product;

/** The market's copy of the signal: the last week, and for an open loop the hours ahead. */
final class SignalLog {
    private static final int HISTORY_HOURS = 168;

    private final double stepSeconds;
    private final List<Product> reserves;
    private final List<Calls> hours = new ArrayList<>();
    private final Dispatch[] running;
    private int runningSteps;
    private int first;
    /** The last answer, which a fleet's members mostly share. */
    private Bulletin.Recent<Calls> told = new Bulletin.Recent<>(0, List.of());

    private long toldSteps;

    SignalLog(Iso iso) {
        stepSeconds = iso.grid().stepSeconds();
        reserves = iso.reserves();
        running = new Dispatch[iso.grid().stepsPerHour()];
    }

    void add(Calls hour) {
        hours.add(hour);
    }

    void add(Dispatch step) {
        running[runningSteps++] = step;
        if (runningSteps == running.length) {
            hours.add(begun(hours.size(), running.length));
            runningSteps = 0;
        }
    }

    void replaceLast(Dispatch step) {
        if (runningSteps == 0) {
            hours.remove(hours.size() - 1);
            runningSteps = running.length;
        }
        runningSteps--;
        toldSteps = -1;
        add(step);
    }

    Calls get(int hour) {
        return hours.get(hour - first);
    }

    /** By hour, until the given step. The rest of its hour is zero, so that nothing later leaks. */
    Bulletin.Recent<Calls> until(long steps) {
        if (steps != toldSteps || first != told.first()) {
            int whole = (int) (steps / running.length) - first;
            int part = (int) (steps % running.length);
            List<Calls> known = new ArrayList<>(hours.subList(0, whole));
            if (part > 0) {
                known.add(begun(whole, part));
            }
            told = new Bulletin.Recent<>(first, Collections.unmodifiableList(known));
            toldSteps = steps;
        }
        return told;
    }

    /** The first steps of a stored hour, or of the running one after them. */
    private Calls begun(int index, int steps) {
        return Calls.of(reserves, product -> {
            IntToDoubleFunction value = index < hours.size()
                    ? hours.get(index).of(product)::get
                    : k -> running[k].perMw().mw(product);
            return new SignalTrace(running.length, stepSeconds, k -> k < steps ? value.applyAsDouble(k) : 0);
        });
    }

    void settled(int hour) {
        for (; first <= hour - HISTORY_HOURS; first++) {
            hours.remove(0);
        }
    }
}
