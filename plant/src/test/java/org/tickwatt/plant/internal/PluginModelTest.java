package org.tickwatt.plant.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.StorageModel;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.PlantState;
import org.tickwatt.plant.Ratings;

class PluginModelTest {
    /** A store of 1 MWh whose charge moves by {@code gain} times what it is given. */
    private record Store(double gain, CellState summary) implements PlantState {
        @Override
        public Step step(double chargeMw, double seconds) {
            return new Taken(new Store(gain, new CellState(summary.soc() + gain * chargeMw * seconds / 3600, 0)));
        }
    }

    private static StorageModel model(double gain) {
        return new PluginModel("mine", summary -> new Store(gain, summary), new Ratings(1, 1, 1, 1));
    }

    private static Storage halfFull(StorageModel model) {
        return model.open(new Condition(0.5, 0), Levels.USUAL);
    }

    @Test
    void aWrongUnitIsAnErrorAlsoInTheGuardsTrial() {
        assertThatThrownBy(() -> halfFull(model(1000)).step(0.5, 2))
                .hasMessageContaining("beyond the battery's ratings");
        assertThatThrownBy(() -> halfFull(model(1000)).tryStep(-0.5, 2))
                .hasMessageContaining("model mine went from soc 0.5");
    }

    @Test
    void aWrongSignCannotTakeItPastFullOrEmpty() {
        assertThatThrownBy(() -> halfFull(model(-1)).step(-1, 3600)).hasMessageContaining("reached soc 1.5");
        assertThatThrownBy(() -> halfFull(model(-1)).step(1, 3600)).hasMessageContaining("reached soc -0.5");
    }

    @Test
    void heavyLossesAreNoError() {
        Storage lossy = halfFull(model(3));
        assertThat(lossy.step(-1, 360)).isEqualTo(-1);
        assertThat(lossy.condition().soc()).isCloseTo(0.2, within(1e-12));
    }

    @Test
    void aPlannerMayStepPastTheLimits() {
        Storage planned = halfFull(model(1));
        planned.stepPastLimits(1, 3600);
        assertThat(planned.condition().soc()).isEqualTo(1.5);
    }
}
