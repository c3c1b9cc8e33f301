package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tickwatt.market.SignalTrace;

/** The market's copy of the signal: the last week, and for an open loop the hours ahead. */
final class SignalLog {
    private static final int HISTORY_HOURS = 168;

    private final double stepSeconds;
    private final List<SignalTrace> hours = new ArrayList<>();
    private final double[] running;
    private int runningSteps;
    private int first;
    /** The last answer, which a fleet's members mostly share. */
    private Bulletin.Recent<SignalTrace> told = new Bulletin.Recent<>(0, List.of());

    private long toldSteps;

    SignalLog(TimeGrid grid) {
        stepSeconds = grid.stepSeconds();
        running = new double[grid.stepsPerHour()];
    }

    void add(SignalTrace hour) {
        hours.add(hour);
    }

    void add(double value) {
        running[runningSteps++] = value;
        if (runningSteps == running.length) {
            hours.add(new SignalTrace(running.length, stepSeconds, step -> running[step]));
            runningSteps = 0;
        }
    }

    SignalTrace get(int hour) {
        return hours.get(hour - first);
    }

    /** By hour, until the given step. The rest of its hour is zero, so that nothing later leaks. */
    Bulletin.Recent<SignalTrace> until(long steps) {
        if (steps != toldSteps || first != told.first()) {
            told = excerpt(steps);
            toldSteps = steps;
        }
        return told;
    }

    private Bulletin.Recent<SignalTrace> excerpt(long steps) {
        int whole = (int) (steps / running.length) - first;
        int part = (int) (steps % running.length);
        List<SignalTrace> known = new ArrayList<>(hours.subList(0, whole));
        if (part > 0) {
            double[] begun = whole < hours.size() ? hours.get(whole).toArray() : running;
            known.add(new SignalTrace(running.length, stepSeconds, step -> step < part ? begun[step] : 0));
        }
        return new Bulletin.Recent<>(first, Collections.unmodifiableList(known));
    }

    void settled(int hour) {
        for (; first <= hour - HISTORY_HOURS; first++) {
            hours.remove(0);
        }
    }
}
