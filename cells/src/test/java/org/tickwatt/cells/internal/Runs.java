package org.tickwatt.cells.internal;

import java.util.List;
import java.util.random.RandomGenerator;

/** Cells and signals on which the tuned routines are compared with the plain ones. */
final class Runs {
    private static final Cell USUAL = Cell.A123_LFP;

    /** The paper's, one that ages two hundred times as fast, a cold one, and one with a steep and wavy potential. */
    static final List<CellModel> CELLS = List.of(
            CellModel.A123_LFP,
            new CellModel(with(USUAL.positive(), new Cell.Film(3e-10, 0.4, 0.01, 5e-6, 0.073, 2100, 1e-10))),
            new CellModel(USUAL.heldAt(263.15).withoutSideReaction()),
            new CellModel(with(
                    new Cell.Electrode(
                            10350, 6.521e-5, 1.637e-7, 0.48, 1e-16, 3e-8, x -> 3.8 - 0.9 * x + 0.02 * Math.sin(30 * x)),
                    USUAL.film())));

    private Runs() {}

    private static Cell with(Cell.Electrode positive, Cell.Film film) {
        return new Cell(USUAL.negative(), positive, film, 1042, 298.15, USUAL.capacityAh(), 3.1, 2, 3.65);
    }

    /** From -1 to 1: waves, a square wave, noise, or rare spikes. */
    static double[] signal(RandomGenerator random, int steps) {
        int kind = random.nextInt(4);
        double slow = random.nextDouble(20, 200);
        double fast = random.nextDouble(1, 20);
        double phase = random.nextDouble(7);
        double[] signal = new double[steps];
        for (int k = 0; k < steps; k++) {
            double wave = Math.sin(k / slow + phase);
            signal[k] = switch (kind) {
                case 0 -> 0.6 * wave + 0.4 * Math.sin(k / fast);
                case 1 -> 0.1 * wave + 0.9 * Math.signum(Math.sin(k / fast));
                case 2 -> 0.3 * wave + random.nextDouble(-0.7, 0.7);
                default -> random.nextInt(50) == 0 ? -1 : 0.02 + 0.2 * wave;
            };
        }
        return signal;
    }

    static double[] scaled(double[] signal, double bandMw, double netMw) {
        double[] mw = new double[signal.length];
        for (int k = 0; k < mw.length; k++) {
            mw[k] = signal[k] * bandMw + netMw;
        }
        return mw;
    }
}
