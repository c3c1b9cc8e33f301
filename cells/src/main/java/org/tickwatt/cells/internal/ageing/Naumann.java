package org.tickwatt.cells.internal.ageing;

import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.tables.Arrhenius;
import org.tickwatt.cells.internal.tables.Lookup;

/**
 * The calendar and cycling law that Naumann and others fitted to Sony's 3 Ah LFP cell (J. Energy Storage 17, 2018; J.
 * Power Sources 451, 2020). Each part is a square root, so it is their squares that add up as conditions change.
 */
final class Naumann implements Wear {
    /** The square of the calendar law's Arrhenius factor. */
    private static final Lookup WARMTH = Arrhenius.table(298.15, 2 * 17126);

    private static final double MAX_FADE = 0.99;

    /** That of a battery which starts with a fade of 0.01. */
    private static final double YOUNG_CYCLE_SQUARE = 0.005 * 0.005;

    private final HalfCycles cycles;
    private final double earlierCycleSquare;
    private double calendarSquare;

    private Naumann(HalfCycles cycles, double earlierCycleSquare, double calendarSquare) {
        this.cycles = cycles;
        this.earlierCycleSquare = earlierCycleSquare;
        this.calendarSquare = calendarSquare;
    }

    /** A fade does not tell its history. Half is taken to be of each part, about as regulation leaves it. */
    static Naumann from(double fade, HalfCycles cycles) {
        return new Naumann(cycles, 0.25 * fade * fade, 0.25 * fade * fade);
    }

    @Override
    public void pass(double fromLevel, double toLevel, double celsius, double seconds) {
        double off = 0.5 * (fromLevel + toLevel) - 0.5;
        off = off > 0.5 ? 0.5 : off < -0.5 ? -0.5 : off;
        double k = 1.2571e-5 * (2.8575 * off * off * off + 0.60225);
        calendarSquare += k * k * seconds * WARMTH.value(WARMTH.place(celsius + Arrhenius.ZERO_CELSIUS), 0);
        cycles.move(toLevel - fromLevel, seconds);
    }

    @Override
    public double fade() {
        return fade(cycles.square());
    }

    private double fade(double cycleSquare) {
        double fade = Math.sqrt(calendarSquare) + Math.sqrt(earlierCycleSquare + cycleSquare);
        return fade < MAX_FADE ? fade : MAX_FADE;
    }

    @Override
    public double lifeUsed() {
        double cycleSquare = cycles.squareIfEnded();
        double share = fade(cycleSquare) / Storage.LIFE_FADE;
        // The product of the two parts makes a new cell's first cycle infinitely dear at the margin, which would hold a
        // solver at rest. So in that product the cycling part grows no faster than a young battery's.
        double excess = rise(earlierCycleSquare, cycleSquare)
                - rise(Math.max(earlierCycleSquare, YOUNG_CYCLE_SQUARE), cycleSquare);
        return share * share - 2 * Math.sqrt(calendarSquare) * excess / (Storage.LIFE_FADE * Storage.LIFE_FADE);
    }

    private static double rise(double fromSquare, double bySquare) {
        return Math.sqrt(fromSquare + bySquare) - Math.sqrt(fromSquare);
    }

    @Override
    public Wear copy() {
        return new Naumann(cycles.copy(), earlierCycleSquare, calendarSquare);
    }
}
