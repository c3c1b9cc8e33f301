package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.market.SignalHour;

/** The market's copy of the signal: the last week, and for an open loop the hours ahead. */
final class SignalLog {
    private static final int HISTORY_HOURS = 168;

    private final List<SignalHour> hours = new ArrayList<>();
    private final double[] running = new double[SignalHour.STEPS];
    private int runningSteps;
    private int first;

    void add(SignalHour hour) {
        hours.add(hour);
    }

    void add(double value) {
        running[runningSteps++] = value;
        if (runningSteps == SignalHour.STEPS) {
            hours.add(new SignalHour(step -> running[step]));
            runningSteps = 0;
        }
    }

    SignalHour get(int hour) {
        return hours.get(hour - first);
    }

    int firstHour() {
        return first;
    }

    /** From {@link #firstHour} until the given step. The rest of its hour is zero, so that nothing later leaks. */
    List<SignalHour> until(long steps) {
        int whole = (int) (steps / SignalHour.STEPS) - first;
        int part = (int) (steps % SignalHour.STEPS);
        List<SignalHour> known = new ArrayList<>(hours.subList(0, whole));
        if (part > 0) {
            known.add(new SignalHour(step ->
                    step >= part ? 0 : whole < hours.size() ? hours.get(whole).get(step) : running[step]));
        }
        return List.copyOf(known);
    }

    void settled(int hour) {
        for (; first <= hour - HISTORY_HOURS; first++) {
            hours.remove(0);
        }
    }
}
