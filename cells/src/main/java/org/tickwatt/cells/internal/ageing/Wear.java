package org.tickwatt.cells.internal.ageing;

import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.formulas.Formula;
import org.tickwatt.cells.internal.tables.Arrhenius;

/** Follows a battery's level and temperature under a law. */
final class Wear {
    static final double DAY_SECONDS = 86_400;

    /** Wear by the day is taken at the middle of a move, so a longer one is cut into pieces. */
    private static final double LONGEST_MOVE = 0.025;

    private final WearCount count;
    private final LawState[] states;
    private final Formula.Evaluator[] evaluators;

    Wear(Law law, Condition start) {
        this(WearCount.from(law, start));
    }

    private Wear(WearCount count) {
        this.count = count;
        states = count.law.states().toArray(LawState[]::new);
        evaluators = new Formula.Evaluator[states.length];
        for (int i = 0; i < states.length; i++) {
            evaluators[i] = states[i].root().evaluator();
        }
    }

    /** Moves at a steady rate to a level, which is a share of the capacity that remains. */
    void pass(double level, double celsius, double seconds) {
        if (!(seconds > 0)) {
            return;
        }
        double toLevel = WearCount.held(level);
        Rainflow cycles = count.cycles;
        double kelvin = celsius + Arrhenius.ZERO_CELSIUS;
        double travel = Math.abs(toLevel - cycles.level());
        if (travel == 0) {
            grow(toLevel, kelvin, 0, seconds / DAY_SECONDS);
            return;
        }
        double rate = 3600 * travel / seconds;
        double daysPerLevel = seconds / (DAY_SECONDS * travel);
        while (cycles.level() != toLevel) {
            double from = cycles.level();
            double to = cycles.headFor(toLevel, count);
            if (Math.abs(to - from) > LONGEST_MOVE) {
                to = from + Math.copySign(LONGEST_MOVE, to - from);
            }
            grow(to, kelvin, rate, daysPerLevel * Math.abs(to - from));
            cycles.moveTo(to, count);
        }
    }

    /** Adds the wear of a move within the open half cycle. */
    private void grow(double to, double kelvin, double rate, double days) {
        double turn = count.cycles.turnLevel();
        double from = count.cycles.level();
        double level = (from + to) / 2;
        double depth = Math.abs(level - turn);
        for (int i = 0; i < states.length; i++) {
            double growth = 0;
            if (states[i].per() == LawState.Per.DAY) {
                growth = days * states[i].growth(evaluators[i], kelvin, level, depth, rate);
            } else if (to != from) {
                double before = halfCycle(i, turn, from, kelvin, rate);
                growth = halfCycle(i, turn, to, kelvin, rate) - before;
            }
            count.sums[i] += growth;
            if (states[i].range() != null) {
                judge(i, growth, kelvin, level, depth, rate);
            }
        }
    }

    /** Notes what has grown outside the fitted range. A half cycle's level and depth are judged when it ends. */
    private void judge(int state, double growth, double kelvin, double level, double depth, double rate) {
        boolean daily = states[state].per() == LawState.Per.DAY;
        if (!states[state].isFittedAt(kelvin, rate) || (daily && !states[state].isFittedFor(level, depth))) {
            count.outside[state] += growth;
        } else if (!daily) {
            count.cycles.tally(state, growth);
        }
    }

    /** What a whole half cycle would add to a state's sum. */
    private double halfCycle(int state, double from, double to, double kelvin, double rate) {
        double depth = Math.abs(to - from);
        return depth == 0
                ? 0
                : depth / 2 * states[state].growth(evaluators[state], kelvin, (from + to) / 2, depth, rate);
    }

    double fade() {
        return count.fade();
    }

    double sum(int state) {
        return count.sums[state];
    }

    WearCount history() {
        return count.copy();
    }

    Wear copy() {
        return new Wear(count.copy());
    }

    /** What one cycle about level 0.5 adds to each sum of a new cell, with a rest at that level. */
    static double[] ofCycle(Law law, double depth, double rate, double restSeconds, double celsius) {
        double low = 0.5 - depth / 2;
        double halfSeconds = 3600 * depth / rate;
        Wear wear = new Wear(law, new Condition(low, 0));
        wear.pass(0.5, celsius, halfSeconds / 2);
        wear.pass(0.5, celsius, restSeconds);
        wear.pass(low + depth, celsius, halfSeconds / 2);
        wear.pass(low, celsius, halfSeconds);
        return wear.count.sums;
    }

    /** What a rest adds to each sum of a new cell. */
    static double[] ofRest(Law law, double level, double seconds, double celsius) {
        Wear wear = new Wear(law, new Condition(level, 0));
        wear.pass(level, celsius, seconds);
        return wear.count.sums;
    }
}
