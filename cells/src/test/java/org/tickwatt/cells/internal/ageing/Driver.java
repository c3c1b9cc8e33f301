package org.tickwatt.cells.internal.ageing;

import org.tickwatt.cells.internal.Condition;

/** Drives a new cell's level under a law, in steps of at most a minute, until its time is up. */
final class Driver {
    final Wear wear;
    double level;

    private final double celsius;
    private double secondsLeft;

    Driver(Law law, double level, double celsius, double days) {
        wear = new Wear(law, new Condition(level, 0));
        this.level = level;
        this.celsius = celsius;
        secondsLeft = days * 86_400;
    }

    /** A law of one state, with JSON's quotes written as apostrophes. */
    static Law law(String state) {
        return LawReader.read(("{'states': {'only': {" + state + "}}}").replace('\'', '"'), "law.json");
    }

    boolean hasTime() {
        return secondsLeft > 1e-3;
    }

    void step(double change, double seconds) {
        if (hasTime()) {
            level += change;
            wear.pass(level, celsius, seconds);
            secondsLeft -= seconds;
        }
    }

    void move(double change, double rate) {
        double seconds = 3600 * Math.abs(change) / rate;
        int steps = (int) Math.ceil(seconds / 60);
        for (int i = 0; i < steps; i++) {
            step(change / steps, seconds / steps);
        }
    }

    void moveTo(double target, double rate) {
        move(target - level, rate);
    }
}
