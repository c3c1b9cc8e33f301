package org.tickwatt.cells.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PaperModelTest {
    /** The model derives the positive electrode and the film; here all four states are integrated on their own. */
    @Test
    void conservesLithium() {
        PaperModel model = new PaperModel(CellModel.A123_LFP, 1, false);
        Cell cell = Cell.A123_LFP;
        ReferenceIntegrator reference = new ReferenceIntegrator(model);
        double[] y = reference.states(0.45, 0.1);
        Storage storage = model.open(new Condition(0.45, 0.1), Levels.USUAL);
        for (int step = 0; step < 900; step++) {
            double mw = step % 30 < 15 ? 6 : -5.2;
            y = reference.integrate(y, mw, 2);
            storage.step(mw, 2);
        }
        double lithium =
                y[0] * cell.negative().capacityMol() + y[1] * cell.positive().capacityMol() + cell.lostMol(y[3]);
        assertThat(lithium).isCloseTo(cell.positive().capacityMol(), within(1e-12));
        Condition state = storage.condition();
        assertThat(cell.positiveStoichiometry(state.soc(), state.fade())).isCloseTo(y[1], within(1e-5));
        assertThat(1e9 * cell.filmM(state.fade())).isCloseTo(y[2], within(1e-4));
    }
}
